<!-- Gives a panel its own queries, and stands in for it if its record cannot be loaded. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { Queries, setQueries } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import Dialog from "./Dialog.svelte";

  const { children }: { children: Snippet } = $props();
  const queries = setQueries(new Queries());
  const error = $derived(queries.failed[0]?.unshownError);
</script>

{@render children()}
{#if error && !queries.isDrawn}
  <Dialog title={error.code === "not_found" ? "Not found" : "This cannot be shown"} shape="box" close={place.close}>
    <p class="body" role="alert">{error.message}</p>
  </Dialog>
{/if}
