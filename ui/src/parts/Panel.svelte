<!-- A sheet at the side or a box in the middle. Escape closes it; what was typed in it is kept. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import { place } from "../state/place.svelte";
  import Toasts from "./Toasts.svelte";

  interface Props {
    title: string;
    shape?: "side" | "wide" | "box";
    children: Snippet;
    /** Stands after the title. */
    beside?: Snippet;
    /** Stands in place of the title. */
    top?: Snippet;
    /** For one that stands outside the stack of panels. */
    close?: () => void;
  }

  const { title, shape = "side", children, beside, top, close = place.close }: Props = $props();

  function show(dialog: HTMLDialogElement): () => void {
    const before = document.activeElement;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>("[data-first]") ?? dialog.querySelector(".input") ?? dialog).focus();
    return () => {
      dialog.close();
      if (before instanceof HTMLElement) before.focus();
    };
  }
</script>

<dialog
  {@attach show}
  class={shape}
  tabindex="-1"
  aria-label={title}
  oncancel={(event) => (event.preventDefault(), close())}
  onmousedown={(event) => event.target === event.currentTarget && close()}
>
  <div class="pane">
    <div class="head">
      {#if top}{@render top()}{:else}<h1 class="clip">{title}</h1>{/if}
      {@render beside?.()}
      <button class="button quiet icon" aria-label="Close" title="Close (Esc)" onclick={close}><X /></button>
    </div>
    {@render children()}
  </div>
  {#if close === place.close}<Toasts within={place.panels.length} />{/if}
</dialog>

<style>
  dialog {
    max-width: calc(100vw - var(--s6));
    padding: 0;
    border: 0;
    outline: 0;
    background: var(--paper);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog::backdrop {
    background: rgb(8 10 14 / 0.42);
  }

  .side,
  .wide {
    width: 540px;
    height: 100%;
    max-height: none;
    margin: 0 0 0 auto;
  }

  .wide {
    width: 920px;
  }

  .box {
    width: 520px;
    margin: 10vh auto auto;
    overflow: visible;
    border-radius: 10px;
  }

  .box .pane {
    height: auto;
    max-height: 82vh;
  }

  .head {
    flex-wrap: nowrap;
  }

  button {
    margin-left: auto;
  }
</style>
