<!-- Lines under a heading. Of a long list it shows the first, until the rest are asked for. -->
<script lang="ts">
  const FIRST = 12;
  const { title, lines }: { title: string; lines: string[] } = $props();
  let showsAll = $state(false);
</script>

{#if lines.length}
  <div class="stack tight">
    <h3 class="caption">{title}</h3>
    {#each showsAll ? lines : lines.slice(0, FIRST) as line, at (at)}<p class="small">{line}</p>{/each}
    {#if !showsAll && lines.length > FIRST}
      <p><button class="link" onclick={() => (showsAll = true)}>Show all {lines.length}</button></p>
    {/if}
  </div>
{/if}
