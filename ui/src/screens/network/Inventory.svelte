<!-- The office's part of the road inventory. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { ListedBridge, ListedRoad } from "../../api/calls.gen";
  import { importRoadLists } from "../../features/network/importing";
  import Imports from "../../features/network/Imports.svelte";
  import Notices from "../../features/network/Notices.svelte";
  import Empty from "../../parts/Empty.svelte";
  import Segments from "../../parts/Segments.svelte";
  import type { Column } from "../../parts/table/columns";
  import Table from "../../parts/table/Table.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";

  let shown = $state("roads");
  const inventory = new Live(() => call("road_inventory", {}));
  const roads = new Live(() => (shown === "roads" ? call("listed_roads", {}) : undefined));
  const bridges = new Live(() => (shown === "bridges" ? call("listed_bridges", {}) : undefined));
  const lists = $derived([
    { value: "roads", label: `Roads ${inventory.value?.roads ?? ""}` },
    { value: "bridges", label: `Bridges ${inventory.value?.bridges ?? ""}` },
  ]);
  const roadColumns: Column<ListedRoad>[] = [
    { label: "Road", text: ({ name }) => name || "No name", note: ({ sections }) => sections },
    { label: "Class", text: (road) => road.class, width: "120px" },
    { label: "District office", text: ({ district }) => district, note: ({ province }) => province },
    { label: "Posts", text: ({ posts }) => posts, width: "150px" },
    {
      label: "Line (km)",
      text: ({ km }) => (km ? km.toFixed(1) : ""),
      sortBy: ({ km }) => km,
      total: (rows) => rows.reduce((sum, { km }) => sum + km, 0).toFixed(1),
      isFigure: true,
      width: "110px",
    },
  ];
  const bridgeColumns: Column<ListedBridge>[] = [
    { label: "Bridge", text: ({ name, id }) => name || id, note: ({ name, id }) => name && id },
    { label: "Road", text: ({ road }) => road, note: ({ station }) => station },
    {
      label: "Place",
      text: ({ location }) => location,
      note: ({ point }) => point && `${point.lat.toFixed(5)}, ${point.lon.toFixed(5)}`,
    },
    {
      label: "Load limit (t)",
      text: ({ load_limit }) => String(load_limit ?? ""),
      sortBy: ({ load_limit }) => load_limit ?? undefined,
      isFigure: true,
      width: "130px",
    },
  ];
  const key = (_: unknown, at: number): string => String(at);
</script>

{#snippet lead()}
  <Segments name="list" label="Which list" choices={lists} value={shown} onchange={(value) => (shown = value)} />
  <span class="soft small">Kilometre posts: {inventory.value?.posts ?? ""}</span>
{/snippet}
{#snippet actions()}
  <button class="button" onclick={() => place.open(Imports, { kind: "road-list" })}>Imported files</button>
  <button class="button main" onclick={importRoadLists}>Import files…</button>
{/snippet}
{#snippet above()}<Notices warnings={inventory.value?.lacks ?? []} />{/snippet}
{#snippet empty()}
  <Empty
    title="No {shown} are listed yet"
    text="Ask your RBIA Coordinator for the roads, the kilometre posts and the bridges. Each is useful alone. Drop a spreadsheet, GeoJSON, KML or zipped shapefile here."
  />
{/snippet}

{#if shown === "roads"}
  <Table title="Roads" rows={roads.value} columns={roadColumns} {key} {lead} {actions} {above} {empty} />
{:else}
  <Table title="Bridges" rows={bridges.value} columns={bridgeColumns} {key} {lead} {actions} {above} {empty} />
{/if}
