<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import CopyIcon from "@lucide/svelte/icons/copy";
  import { attempt } from "../state/toasts.svelte";

  const { text, label = "Copy", name }: { text: string; label?: string; name?: string } = $props();
  let copied = $state<string>();

  const copy = (): Promise<void> => attempt(() => navigator.clipboard.writeText(text).then(() => (copied = text)));
</script>

<button class="button" type="button" aria-label={name} onclick={copy}>
  {#if copied === text}<Check /> Copied{:else}<CopyIcon /> {label}{/if}
</button>
