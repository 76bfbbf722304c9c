<!-- One correction: who, when and why, with the original struck through. -->
<script lang="ts">
  import type { Correction } from "../api/calls.gen";
  import { full } from "../state/time";
  import { joined } from "../state/words";

  const { correction }: { correction: Correction } = $props();
  const { by, at, reason, changes } = $derived(correction);
</script>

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

<style>
  .change {
    padding-left: var(--s3);
    border-left: 2px solid var(--line);
  }
</style>
