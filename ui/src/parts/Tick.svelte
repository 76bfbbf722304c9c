<script lang="ts">
  import { formDraft } from "../state/draft.svelte";

  const { name, label }: { name: string; label: string } = $props();
  const draft = formDraft();
</script>

<label class="check">
  <input
    type="checkbox"
    {name}
    bind:checked={() => !!draft().get(name), (ticked) => draft().set(name, ticked ? "yes" : "")}
  />
  {label}
</label>
{#if draft().error?.field === name}<p class="small" role="alert">{draft().error?.message}</p>{/if}

<style>
  p {
    color: var(--red);
    font-weight: 550;
  }
</style>
