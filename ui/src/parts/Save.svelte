<!-- The foot of a form. -->
<script lang="ts">
  import { formDraft } from "../state/draft.svelte";

  const { label = "Save" }: { label?: string } = $props();
  const draft = formDraft();
  let doubting = $state(false);

  function discard(): void {
    if (doubting) draft().clear();
    doubting = !doubting;
  }
</script>

<button class="button main" type="submit" aria-busy={draft().busy}>{label} <kbd>Ctrl+Enter</kbd></button>
{#if draft().isTouched}
  <button class="button quiet" type="button" onclick={discard} onblur={() => (doubting = false)}>
    {doubting ? "Discard what is typed?" : "Discard"}
  </button>
{/if}
