<!-- What the road network says of the place that is being typed. -->
<script lang="ts">
  import type { Located } from "../../api/calls.gen";
  import Select from "../../parts/Select.svelte";
  import { formDraft } from "../../state/draft.svelte";
  import { joined } from "../../state/words";

  const { located }: { located: Located } = $props();
  const draft = formDraft();
  const names = $derived(joined(", ", located.road, located.bridge));

  function useNames(): void {
    const { road, bridge } = located;
    if (road) draft().set("road", road);
    if (bridge) draft().set("bridge", bridge);
  }
</script>

{#if located.choices.length}
  <Select
    name="section"
    label="The road network has {located.choices.length} such places. Which is it?"
    choices={located.choices}
    none="Not known"
  />
{/if}
{#if located.is_unlisted}
  <p class="soft small">This road is not in the road network. It is saved as you type it.</p>
{:else if located.section || names}
  <p class="small">
    <span class="soft">
      {joined(". ", located.section, located.point?.approximate && "Its position is approximate")}
    </span>
    {#if names}<button class="link" type="button" onclick={useNames}>Use the listed name: {names}</button>{/if}
  </p>
{/if}
