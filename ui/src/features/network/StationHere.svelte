<!-- The road and the station at a position, if an imported road is near it. -->
<script lang="ts">
  import { call } from "../../api/call";
  import { Trial } from "../../state/live.svelte";
  import { joined } from "../../state/words";

  const { position }: { position: string } = $props();
  const found = new Trial(() => (position ? call("station_at", { position }) : undefined));
</script>

{#if found.value && !found.error}
  {@const { road, bridge, station, metres_away } = found.value}
  <p class="small">
    <span class="soft">On the road network:</span>
    {joined(", ", road, bridge, station)}
    <span class="soft">({Math.round(metres_away)} m from the road)</span>
  </p>
{/if}
