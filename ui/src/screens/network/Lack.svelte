<!-- What the office must give before anything can be worked out, with the button that gives it. -->
<script lang="ts">
  import { call } from "../../api/call";
  import { importRoadLists } from "../../features/network/importing";
  import Editor from "../../parts/Editor.svelte";
  import Empty from "../../parts/Empty.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";

  const { lack }: { lack: string } = $props();
  const inventory = new Live(() => call("road_inventory", {}));
  const start = { name: desk.overview.office.name, type: "office" };
</script>

{#if inventory.value?.has_lines}
  <Empty title="Where is this office?" text={lack}>
    <button class="button main" onclick={() => place.open(Editor, { kind: "key-place", title: "This office", start })}>
      Add this office
    </button>
    <button class="button" onclick={() => place.go("network", "places")}>Key places</button>
  </Empty>
{:else if inventory.value}
  <Empty
    title="Watchdesk does not know your roads yet"
    text="Ask your RBIA Coordinator for the road sections as a shapefile, GeoJSON or KML, and for the kilometre posts and the bridges."
  >
    <button class="button main" onclick={importRoadLists}>Import files…</button>
  </Empty>
{/if}
