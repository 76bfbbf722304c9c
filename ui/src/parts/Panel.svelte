<!-- A dialog over a screen. Esc discards what was typed in it, and asks first. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { SvelteSet } from "svelte/reactivity";
  import { setPanelDrafts, type Draft } from "../state/draft.svelte";
  import { queriesHere } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import Dialog from "./Dialog.svelte";
  import QueryStatus from "./QueryStatus.svelte";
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
  const drafts = setPanelDrafts(new SvelteSet<Draft>());
  const typedIn = $derived([...drafts].filter((draft) => draft.hasTyping));
  let isAsking = $state(false);

  const queries = queriesHere();
  $effect(() => {
    queries.isDrawn = true;
    return () => (queries.isDrawn = false);
  });

  function discard(): void {
    drafts.forEach((draft) => draft.clear());
    close();
  }

  const keepTyping = (): void => void (isAsking = false);
</script>

<Dialog
  {title}
  {shape}
  {beside}
  {top}
  close={() => (typedIn.length ? (isAsking = true) : discard())}
  isGuarded={typedIn.some((draft) => !draft.isKept)}
>
  <QueryStatus />
  {@render children()}
  {#if close === place.close}<Toasts within={place.panels.length} />{/if}
</Dialog>
{#if isAsking}
  <Dialog title="Discard what you typed?" shape="box" close={keepTyping}>
    <p class="body">It is not saved.</p>
    <div class="foot">
      <button class="button main" data-first onclick={discard}>Discard <kbd>Enter</kbd></button>
      <button class="button" onclick={keepTyping}>Keep typing <kbd>Esc</kbd></button>
    </div>
  </Dialog>
{/if}
