<!-- A field's earlier values, struck through, and then its value now. -->
<script lang="ts">
  import type { Correction } from "../api/calls.gen";

  const { corrections, field, now }: { corrections: Correction[]; field: string; now: string } = $props();
  const earlier = $derived(
    new Set(
      corrections
        .flatMap(({ changes }) => changes)
        .filter((change) => change.field === field && change.was && change.was !== now)
        .map(({ was }) => was),
    ),
  );
</script>

{#each earlier as was (was)}<del>{was}</del>{/each}{now}

<style>
  del {
    margin-right: 0.35em;
  }
</style>
