<!-- A condition, and for Limited Access who can pass. -->
<script lang="ts">
  import Choose from "../parts/Choose.svelte";
  import Select from "../parts/Select.svelte";
  import Text from "../parts/Text.svelte";
  import { desk } from "../state/desk.svelte";
  import { formDraft } from "../state/draft.svelte";
  import { CONDITION_TONE } from "../state/words";

  const MEANINGS: Record<string, string> = {
    not_passable: "Closed to all, or open only to motorcycles and tricycles.",
    limited_access: "Open only to light vehicles, or only to heavy ones.",
    passable: "At least one lane is open to every kind of vehicle.",
  };

  const { name, label }: { name: string; label: string } = $props();
  const draft = formDraft();
  const { conditions, accesses } = desk.overview.vocabulary;
</script>

<Choose {name} {label} choices={conditions} tones={CONDITION_TONE} hint={MEANINGS[draft().get(name)]} />
{#if draft().get(name) === "limited_access"}
  <div class="pair">
    <Select name="access" label="Who can pass" choices={accesses} none="Not known yet" />
    <Text name="vehicles" label="Kinds of vehicle" from="closure" placeholder="sedans, vans" />
  </div>
{/if}
