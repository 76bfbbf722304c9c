<!-- An empty place says what to do next. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="stack tight">
  <b>{title}</b>
  <p class="soft">{text}</p>
  {#if children}<span class="row">{@render children()}</span>{/if}
</div>

<style>
  div {
    align-items: center;
    max-width: 420px;
    margin: 0 auto;
    padding: 12vh var(--s4) var(--s4);
    text-align: center;
  }

  span {
    margin-top: var(--s3);
  }
</style>
