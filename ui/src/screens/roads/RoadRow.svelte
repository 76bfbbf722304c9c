<script lang="ts">
  import type { Listed } from "../../api/calls.gen";
  import ConditionBadge from "../../features/roads/ConditionBadge.svelte";
  import UpdateForm from "../../features/roads/UpdateForm.svelte";
  import { lookBack } from "../../state/lookBack.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { joined } from "../../state/words";

  const { listed }: { listed: Listed } = $props();
  const { closure } = $derived(listed);
  const exact = $derived(joined(", ", closure.void && closure.road, closure.bridge, closure.stations));
</script>

<tr class:void={closure.void} onclick={() => openRecord({ kind: "closure", id: closure.id })}>
  <td>
    <button data-found><b>{exact || "No stations given"}</b></button>
    <p class="soft small">{closure.location}</p>
  </td>
  <td>
    <ConditionBadge condition={closure.present_condition} />
    <p class="soft small">{listed.passage}</p>
  </td>
  <td class="prose">{listed.description}</td>
  <td class="prose small">{closure.action_taken}</td>
  <td class="prose small soft">{listed.remarks}</td>
  <td>
    {#if !closure.void && !lookBack.at}
      <button
        class="button"
        aria-label="Update {listed.name}"
        onclick={(event) => (event.stopPropagation(), place.open(UpdateForm, { listed }))}
      >
        Update
      </button>
    {/if}
  </td>
</tr>

<style>
  tr {
    cursor: pointer;
  }

  tr:hover {
    background: var(--hover);
  }

  .void {
    text-decoration: line-through;
  }
</style>
