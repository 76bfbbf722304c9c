<!-- What just happened, and the work in progress. It stands inside the top panel, where it can be reached. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { untrack } from "svelte";
  import { cancel, jobs } from "../state/jobs.svelte";
  import { place } from "../state/place.svelte";
  import { toasts } from "../state/toasts.svelte";

  /** How many panels deep this one stands. */
  const { within }: { within: number } = $props();
  const depth = untrack(() => within);
</script>

<div class="toasts stack tight" role="status">
  {#if place.panels.length === depth}
    {#each jobs as job (job.number)}
      <div class="floating row">
        {job.label}
        <progress class="grow" aria-label={job.label} value={job.done}></progress>
        <button class="button" onclick={() => cancel(job.number)}>Cancel</button>
      </div>
    {/each}
    {#each toasts.all as toast (toast)}
      <div class="floating row" class:failed={toast.failed}>
        <span class="grow">{toast.text}</span>
        {#if toast.action}<button class="button" onclick={() => (toasts.dismiss(toast), toast.action?.run())}>
            {toast.action.label}
          </button>{/if}
        <button class="button quiet icon" aria-label="Dismiss" onclick={() => toasts.dismiss(toast)}><X /></button>
      </div>
    {/each}
  {/if}
</div>

<style>
  .toasts {
    position: fixed;
    z-index: 10;
    right: var(--s4);
    bottom: 60px;
    max-width: 460px;
  }

  .floating {
    padding: var(--s1) var(--s1) var(--s1) var(--s3);
    font-weight: 550;
  }

  .failed {
    background: var(--red-wash);
    color: var(--red);
  }
</style>
