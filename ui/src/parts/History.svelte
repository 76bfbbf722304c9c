<!-- Who recorded it, and every later change, with the original struck through. -->
<script lang="ts">
  import type { Correction } from "../api/calls.gen";
  import { full } from "../state/time";
  import Changes from "./Changes.svelte";

  const { record }: { record: { recorded_by: string; recorded_at: string; corrections: Correction[] } } = $props();
</script>

<section class="stack">
  <h2 class="caption">History</h2>
  <p class="soft small">Recorded by {record.recorded_by}, {full(record.recorded_at)}</p>
  {#each record.corrections.filter(({ update }) => !update) as correction, turn (turn)}<Changes {correction} />{/each}
</section>

<style>
  section {
    gap: var(--s2);
    margin-top: var(--s3);
  }
</style>
