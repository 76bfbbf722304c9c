<!-- What the window shows while no office is open. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import icon from "../../../../assets/icons/icon.svg";

  const { title, text, children }: { title: string; text: string; children: Snippet } = $props();
</script>

<main>
  <div class="floating stack">
    <div class="row">
      <img src={icon} alt="" width="40" height="40" />
      <div>
        <h1>{title}</h1>
        <p class="soft">{text}</p>
      </div>
    </div>
    {@render children()}
  </div>
</main>

<style>
  main {
    display: flex;
    height: 100%;
    padding: var(--s4);
    overflow: auto;
  }

  .floating {
    gap: var(--s5);
    width: 480px;
    margin: auto;
    padding: var(--s6);
    background: var(--paper);
  }

  .row {
    gap: var(--s3);
  }

  img {
    flex: none;
  }
</style>
