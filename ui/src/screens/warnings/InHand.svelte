<script lang="ts">
  import { call } from "../../api/call";
  import type { Editing } from "../../api/calls.gen";
  import { hand } from "../../features/warnings/hand.svelte";
  import Intake from "./Intake.svelte";

  const load = (id?: string): Promise<[Editing, string]> =>
    Promise.all([call("editing", { kind: "bulletin", id }), id ? call("bulletin_source", { id }) : ""]);

  /** Derived, so that a file that is dropped on the form does not start it afresh. */
  const id = $derived(hand.id);

  $effect(() => () => (hand.id = undefined));
</script>

{#await load(id) then [{ fields, record }, source]}
  <Intake {fields} id={record?.id} start={{ ...record?.values, source }} />
{/await}
