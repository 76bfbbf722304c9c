<script lang="ts">
  import type { RepeatSpot } from "../../api/calls.gen";
  import Facts from "../../parts/Facts.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Closings from "./Closings.svelte";

  const { spot }: { spot: RepeatSpot } = $props();
</script>

<Panel title={spot.road}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="body stack" tabindex="0">
    <Facts
      facts={{ Spot: spot.stretch, Place: spot.location, Causes: spot.causes, "Usually closed": spot.usual_time }}
    />
    <h2 class="caption">Each time that it closed</h2>
    <Closings closings={spot.closings} />
  </div>
</Panel>
