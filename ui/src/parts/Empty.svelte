<!-- An empty place says what to do next. A list that failed to load is not called empty. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { queriesHere } from "../state/live.svelte";

  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
  const queries = queriesHere();
</script>

{#if !queries.isIncomplete}<div class="stack tight">
    <b>{title}</b>
    <p class="soft">{text}</p>
    {#if children}<span class="row">{@render children()}</span>{/if}
  </div>{/if}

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
