<script lang="ts">
  import type { Snippet } from "svelte";

  const { title, text, children }: { title: string; text: string; children: Snippet } = $props();
</script>

<section>
  <div>
    <h2>{title}</h2>
    <p class="soft small">{text}</p>
  </div>
  <div class="stack">{@render children()}</div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 220px minmax(0, 600px);
    gap: var(--s6);
    padding: var(--s4) 0 var(--s5);
    border-bottom: 1px solid var(--line);
  }

  section:first-child {
    padding-top: 0;
  }

  section:last-child {
    border: 0;
  }
</style>
