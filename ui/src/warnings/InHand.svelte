<script lang="ts">
  import { call } from "../api/call";
  import type { Editing } from "../api/calls.gen";
  import { hand } from "./hand.svelte";
  import Intake from "./Intake.svelte";

  const load = (id?: string): Promise<[Editing, string]> =>
    Promise.all([call("editing", { kind: "bulletin", id }), id ? call("bulletin_source", { id }) : ""]);

  $effect(() => () => (hand.id = undefined));
</script>

{#await load(hand.id) then [{ fields, record }, source]}
  <Intake {fields} id={record?.id} start={{ ...record?.values, source }} />
{/await}
