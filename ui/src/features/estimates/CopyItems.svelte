<!-- Adds the items of a typical design, or of another estimate, to this one. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { CopiedItems } from "../../api/calls.gen";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Select from "../../parts/Select.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { toasts } from "../../state/toasts.svelte";
  import { counted, joined } from "../../state/words";

  const { into, incident }: { into: string; incident: string } = $props();
  const designs = new Live(() => call("designs", { incident }));
  const choices = $derived(designs.value?.filter(({ value }) => value !== into));
  const draft = new Draft(() => ({ from: choices?.[0]?.value ?? "" }));

  function done({ added, to_check }: CopiedItems): void {
    const advice = to_check.length > 0 && `Check the quantity of ${to_check.join(", ")}`;
    toasts.show(joined(". ", `Added ${counted(added, "item")}`, advice), !!advice);
    place.close();
  }
</script>

<Panel title="Copy another estimate" shape="box">
  {#if choices?.length}
    <Form
      {draft}
      label="Copy another estimate"
      onsave={() => draft.submit(() => call("copy_design", { from: draft.get("from"), into }), done)}
    >
      <Select name="from" label="Copy the items of" {choices} />
      <p class="soft">
        They come at today's rates. A row of dimensions that runs the whole length of that project takes this project's
        length and stations. Other quantities stay as they are.
      </p>
      {#snippet foot()}
        <button class="button main" type="submit" aria-busy={draft.busy}>Copy</button>
        <button class="button quiet" type="button" onclick={place.close}>Cancel</button>
      {/snippet}
    </Form>
  {:else if choices}
    <p class="body">No other estimate has any item yet.</p>
  {/if}
</Panel>
