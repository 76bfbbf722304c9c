<!-- What stands above a list: how to read it, and what it leaves out. -->
<script lang="ts">
  const { note, warnings }: { note?: string; warnings: string[] } = $props();
</script>

{#if note || warnings.length}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="stack tight" tabindex={warnings.length > 2 ? 0 : undefined}>
    {#if note}<p class="soft small">{note}</p>{/if}
    {#each warnings as warning, at (at)}<p class="notice amber small">{warning}</p>{/each}
  </div>
{/if}

<style>
  div {
    flex: none;
    max-height: 28vh;
    padding: var(--s2) var(--s4);
    overflow: auto;
    border-bottom: 1px solid var(--line);
  }
</style>
