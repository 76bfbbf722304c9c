<!-- A sheet at the side or a box in the middle, which holds the focus until it is closed. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    shape: "side" | "wide" | "box";
    children: Snippet;
    /** Stands after the title. */
    beside?: Snippet;
    /** Stands in place of the title. */
    top?: Snippet;
    /** What Esc, the cross and a click outside do. With none, only its own buttons close it. */
    close?: () => void;
    /** Leaving it would lose something, so a key for another screen acts as Esc does. */
    isGuarded?: boolean;
  }

  const { title, shape, children, beside, top, close, isGuarded }: Props = $props();

  function show(dialog: HTMLDialogElement): () => void {
    const before = document.activeElement;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>("[data-first]") ?? dialog.querySelector(".input") ?? dialog).focus();
    return () => {
      dialog.close();
      if (before instanceof HTMLElement) before.focus();
    };
  }

  function cancel(event: Event): void {
    event.preventDefault();
    close?.();
  }
</script>

<!-- Esc is taken as a key, since a web view may not let its second `cancel` in a row be prevented. -->
<dialog
  {@attach show}
  class={shape}
  tabindex="-1"
  aria-label={title}
  data-guarded={isGuarded || !close || undefined}
  oncancel={cancel}
  onkeydown={(event) => event.key === "Escape" && !event.defaultPrevented && !event.isComposing && cancel(event)}
  onmousedown={(event) => event.target === event.currentTarget && cancel(event)}
>
  <div class="pane">
    <div class="head">
      {#if top}{@render top()}{:else}<h1 class="clip">{title}</h1>{/if}
      {@render beside?.()}
      {#if close}
        <button class="button quiet icon" aria-label="Close" title="Close (Esc)" onclick={close}><X /></button>
      {/if}
    </div>
    {@render children()}
  </div>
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
