<script lang="ts">
  import { SvelteSet } from "svelte/reactivity";
  import { call } from "../../api/call";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import RoutineRecords from "./RoutineRecords.svelte";

  const draft = new Draft();
  const recent = new Live(() => call("movable_items", {}));
  const taken = new SvelteSet<string>();
  const onsave = (): Promise<void> =>
    draft.submit(() => call("move_items", { ids: [...taken], incident: desk.incident.id }), place.close);
</script>

<Panel title="Move records into {desk.incident.name}" shape="box">
  <Form {draft} label="Move in" {onsave}>
    {#if recent.value?.length}
      <RoutineRecords all={recent.value} {taken} />
    {:else if recent.value}
      <p>The routine log has nothing from the last two days.</p>
    {/if}
    {#snippet foot()}
      <button class="button main" type="submit" disabled={!taken.size}>Move in {taken.size}</button>
    {/snippet}
  </Form>
</Panel>
