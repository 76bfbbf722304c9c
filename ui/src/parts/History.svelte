<!-- Who recorded it, and every later change, with the original struck through. -->
<script lang="ts">
  import type { Correction } from "../api/calls.gen";
  import { full } from "../state/time";
  import { joined } from "../state/words";

  const { record }: { record: { recorded_by: string; recorded_at: string; corrections: Correction[] } } = $props();
</script>

<section class="stack">
  <h2 class="caption">History</h2>
  <p class="soft small">Recorded by {record.recorded_by}, {full(record.recorded_at)}</p>
  {#each record.corrections as { by, at, reason, changes }, turn (turn)}
    <div class="stack tight change">
      <p class="soft small">{joined(": ", `${by}, ${full(at)}`, reason)}</p>
      {#each changes as { field, label, was, now } (field)}
        {#if field === "void"}
          <b>{now ? "Voided" : "Restored"}</b>
        {:else}
          <p class="prose">
            <b>{label}:</b>
            {#if was}<del>{was}</del>{/if}
            {now}
          </p>
        {/if}
      {/each}
    </div>
  {/each}
</section>

<style>
  section {
    gap: var(--s2);
    margin-top: var(--s3);
  }

  .change {
    padding-left: var(--s3);
    border-left: 2px solid var(--line);
  }
</style>
