<script lang="ts">
  import SearchIcon from "@lucide/svelte/icons/search";

  let { value = $bindable(), label }: { value: string; label: string } = $props();

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === "Escape") value = "";
    if (event.key === "ArrowDown" || event.key === "Enter")
      document.querySelector<HTMLElement>("main [data-found]")?.focus();
  }
</script>

<div>
  <SearchIcon />
  <input class="input" data-search aria-label={label} placeholder={label} autocomplete="off" bind:value {onkeydown} />
</div>

<style>
  div {
    position: relative;
    flex: 1 1 120px;
    max-width: 320px;
    margin-left: auto;
    color: var(--soft);
  }

  div :global(svg) {
    position: absolute;
    top: 7px;
    left: var(--s2);
  }

  input {
    padding-left: 30px;
    color: var(--ink);
  }
</style>
