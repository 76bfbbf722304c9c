<!-- Each time that a spot has closed. -->
<script lang="ts">
  import type { SpotClosing } from "../../api/calls.gen";
  import { desk } from "../../state/desk.svelte";
  import { openRecord } from "../../state/records";
  import { date } from "../../state/time";
  import { joined, labelOf } from "../../state/words";

  const { closings }: { closings: SpotClosing[] } = $props();
  const { conditions } = desk.overview.vocabulary;
</script>

{#each closings as { closure, incident, began, stretch, description, condition, lasted }, at (at)}
  {@const heading = joined(", ", date(began), incident)}
  <div>
    {#if closure}
      <button class="link" onclick={() => openRecord({ kind: "closure", id: closure })}>{heading}</button>
    {:else}<b>{heading}</b>{/if}
    <p class="small">{joined(" · ", stretch, description)}</p>
    <p class="soft small">{labelOf(conditions, condition)}: {lasted}</p>
  </div>
{/each}
