<script lang="ts">
  import { call } from "../../api/call";
  import UnderSignals from "./UnderSignals.svelte";
  import { takeBulletin } from "../../features/warnings/hand.svelte";
  import Empty from "../../parts/Empty.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";

  const found = new Live(() => call("spots_under_signals", { incident: desk.incident.id }));
</script>

{#if found.value}
  <UnderSignals found={found.value} />
{:else if found.hasResult}
  <Empty
    title="This incident has no cyclone bulletin"
    text="Paste one to see the repeat spots under its signals, and the stretches between them that have no machine."
  >
    <button class="button main" onclick={() => takeBulletin()}>Paste a bulletin</button>
  </Empty>
{/if}
