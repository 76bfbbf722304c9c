<script lang="ts">
  import { formDraft } from "../state/draft.svelte";
  import Field from "./Field.svelte";

  const { name, label, hint, first }: { name: string; label: string; hint?: string; first?: boolean } = $props();
  const draft = formDraft();
  let input = $state<HTMLInputElement>();

  // What cannot be read cannot be mended, so the next key replaces it.
  $effect(() => void (draft().error?.field === name && input?.select()));
</script>

<Field {name} {label} {hint}>
  {#snippet children(control)}
    <input
      {...control}
      bind:this={input}
      class="input"
      type="password"
      data-first={first}
      bind:value={() => draft().get(name), (typed) => draft().set(name, typed)}
    />
  {/snippet}
</Field>
