<!-- The parts of a screen. It opens again on the one that it was left on. -->
<script lang="ts">
  import type { Component } from "svelte";
  import { place } from "../state/place.svelte";
  import Segments from "./Segments.svelte";

  const { title, tabs }: { title: string; tabs: { value: string; label: string; view: Component }[] } = $props();
  const tab = $derived(tabs.find(({ value }) => value === place.tabs[place.screen]) ?? tabs[0]);
</script>

<div class="pane">
  <div class="head">
    <h1>{title}</h1>
    {#if tabs.length > 1}<Segments
        name="tab"
        label={title}
        choices={tabs}
        value={tab?.value ?? ""}
        onchange={(value) => (place.tabs[place.screen] = value)}
      />{/if}
  </div>
  {#if tab}<tab.view />{/if}
</div>

<style>
  h1 {
    margin-right: var(--s2);
  }
</style>
