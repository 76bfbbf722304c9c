<!-- One line of a checklist, met or not. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import type { Snippet } from "svelte";

  const { isMet, children }: { isMet: boolean; children: Snippet } = $props();
</script>

<div class="line grow">
  <span class={isMet ? "green" : "amber"} role="img" aria-label={isMet ? "Met" : "Not met"}>
    {#if isMet}<CircleCheck />{:else}<CircleAlert />{/if}
  </span>
  <div>{@render children()}</div>
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--s2);
  }

  span {
    color: var(--tone);
    translate: 0 3px;
  }
</style>
