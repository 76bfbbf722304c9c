<!-- Gives each of several structures the estimate, the request and the assessment that it lacks. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { ListedDamage, RequestedForAll } from "../../api/calls.gen";
  import Control from "../../parts/Control.svelte";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Select from "../../parts/Select.svelte";
  import Time from "../../parts/Time.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { counted } from "../../state/words";

  const { structures, onmade }: { structures: ListedDamage[]; onmade: () => void } = $props();
  const designs = new Live(() => call("designs", { incident: desk.incident.id }));
  const editing = new Live(() => call("editing", { kind: "request", incident: desk.incident.id }));
  const needsStructure = $derived(
    structures.some(({ request, infrastructure }) => !request && ["road", "building"].includes(infrastructure)),
  );
  const names = $derived(["fund", needsStructure && "structure", "justification", "no_earlier_works"]);
  const fields = $derived(editing.value?.fields.filter(({ name }) => names.includes(name)) ?? []);
  const draft = new Draft(() => ({ fund: "qrf" }));
  let made = $state<RequestedForAll>();

  function save(): Promise<RequestedForAll> {
    const { from, inspected_on, ...given } = draft.values;
    return call("request_for_all", { damage: structures.map(({ id }) => id), from, inspected_on, fields: given });
  }
</script>

<Panel title="Request funds for {counted(structures.length, 'structure')}" shape={made ? "box" : "side"}>
  {#if made}
    <div class="body stack">
      <p role="status">
        Made {counted(made.requests, "request")}, {counted(made.estimates, "estimate")} and {counted(
          made.assessments,
          "assessment",
        )}.
      </p>
      {#if made.to_check.length}
        <section class="notice amber small stack tight">
          <h2>Check these quantities. They could not all be worked from the length.</h2>
          {#each made.to_check as line, at (at)}<p>{line}</p>{/each}
        </section>
      {/if}
    </div>
    <div class="foot">
      <button class="button main" data-first onclick={() => place.go("funding", "requests")}>See the requests</button>
      <button class="button quiet" onclick={place.close}>Close</button>
    </div>
  {:else if designs.value && editing.value}
    <Form {draft} label="Request funds" onsave={() => draft.submit(save, (outcome) => ((made = outcome), onmade()))}>
      <p class="soft">Each structure gets its own request. What a structure already has is not changed.</p>
      <Select
        name="from"
        label="Start each estimate from"
        none="Nothing: make no estimate"
        hint="A row of dimensions that runs the whole length takes each structure's length and stations."
        choices={designs.value}
      />
      {#each fields as field (field.name)}<Control kind="request" {field} />{/each}
      <Time
        name="inspected_on"
        label="Inspected and found as reported, on"
        hint={draft.get("inspected_on") ? undefined : "Leave it empty to assess each structure by itself."}
      />
      {#snippet foot()}
        <button class="button main" type="submit" aria-busy={draft.busy}>Make the requests</button>
        <button class="button quiet" type="button" onclick={place.close}>Cancel</button>
      {/snippet}
    </Form>
  {/if}
</Panel>
