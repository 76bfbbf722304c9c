<script lang="ts" module>
  export interface Item {
    label: string;
    /** A second line. */
    note?: string;
    run: () => unknown;
    chosen?: boolean;
    /** A line stands above it. */
    apart?: boolean;
    /** A heading stands above it. */
    heading?: string;
  }
</script>

<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    items: Item[];
    children: Snippet;
    opens?: "left" | "right" | "up" | "up-left";
    quiet?: boolean;
  }

  const { title, items, children, opens = "left", quiet = true }: Props = $props();
  let open = $state(false);
  let opener = $state<HTMLElement>();

  function shut(): void {
    open = false;
    opener?.focus();
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const all = [...event.currentTarget.querySelectorAll("button")];
    const at = all.findIndex((item) => item === document.activeElement);
    if (event.key === "Escape") shut();
    else if (event.key === "ArrowDown") all[(at + 1) % all.length]?.focus();
    else if (event.key === "ArrowUp") all.at(at - 1)?.focus();
    else return;
    event.preventDefault();
  }
</script>

<div class="menu" onfocusout={(event) => event.currentTarget.contains(event.relatedTarget as Node) || (open = false)}>
  <button
    bind:this={opener}
    class="button"
    class:quiet
    type="button"
    {title}
    aria-haspopup="menu"
    aria-expanded={open}
    onclick={() => (open = !open)}
  >
    {@render children()}<ChevronDown />
  </button>
  {#if open}
    <div
      class="floating {opens}"
      role="menu"
      aria-label={title}
      tabindex="-1"
      {onkeydown}
      {@attach (menu) => menu.querySelector("button")?.focus()}
    >
      {#each items as item, position (position)}
        {#if item.apart}<hr />{/if}
        {#if item.heading}<p class="caption" role="presentation">{item.heading}</p>{/if}
        <button class="pick row" type="button" role="menuitem" onclick={() => (shut(), item.run())}>
          <span class="grow clip">
            {item.label}
            {#if item.note}<span class="note soft small">{item.note}</span>{/if}
          </span>
          {#if item.chosen}<Check aria-label="Current" />{/if}
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .menu {
    position: relative;
    display: flex;
  }

  .button {
    flex: 0 1 auto;
  }

  .note {
    display: block;
    white-space: normal;
  }

  .floating {
    position: absolute;
    z-index: 8;
    top: calc(100% + var(--s1));
    width: 280px;
    max-height: 82vh;
    padding: var(--s1);
    overflow: auto;
  }

  .right,
  .up {
    right: 0;
  }

  .up,
  .up-left {
    top: auto;
    bottom: calc(100% + var(--s1));
  }

  .pick {
    display: flex;
  }

  .caption {
    padding: var(--s2) var(--s2) 2px;
  }

  hr {
    margin: var(--s1) 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
