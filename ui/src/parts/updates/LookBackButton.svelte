<script lang="ts">
  import History from "@lucide/svelte/icons/history";
  import { desk } from "../../state/desk.svelte";
  import { lookBack } from "../../state/lookBack.svelte";
</script>

{#if !lookBack.at}
  <button class="button" onclick={() => (lookBack.at = desk.overview.now)}><History /> Look back</button>
{/if}
