<!-- The spots that have closed more than once, the most often first. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { RepeatSpot } from "../../api/calls.gen";
  import { importOldSitreps } from "../../features/network/importing";
  import Imports from "../../features/network/Imports.svelte";
  import SpotDetail from "../../features/network/SpotDetail.svelte";
  import Empty from "../../parts/Empty.svelte";
  import { countColumn, type Column } from "../../parts/table/columns";
  import Table from "../../parts/table/Table.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { date } from "../../state/time";
  import { joined } from "../../state/words";

  const spots = new Live(() => call("repeat_spots", {}));
  const columns: Column<RepeatSpot>[] = [
    { label: "Rank", text: ({ rank }) => String(rank), sortBy: ({ rank }) => rank, width: "72px" },
    {
      label: "Spot",
      text: ({ road, stretch }) => joined(", ", road, stretch),
      note: ({ location }) => location,
      isMain: true,
    },
    countColumn("Times closed", ({ closings }) => closings.length, { width: "124px" }),
    { label: "Causes", text: ({ causes }) => causes, isLong: true, width: "22%" },
    { label: "Usually closed", text: ({ usual_time }) => usual_time || "Not known", width: "136px" },
    {
      label: "Last closed",
      text: ({ closings: [last] }) => (last ? date(last.began) : ""),
      note: ({ closings: [last] }) => last?.incident,
      sortBy: ({ closings: [last] }) => Date.parse(last?.began ?? ""),
      width: "160px",
    },
  ];
</script>

<Table
  title="Repeat spots"
  rows={spots.value}
  {columns}
  key={({ rank }) => String(rank)}
  open={(spot) => place.open(SpotDetail, { spot })}
>
  {#snippet actions()}
    <button class="button" onclick={() => place.open(Imports, { kind: "old-sitrep" })}>Imported files</button>
    <button class="button main" onclick={importOldSitreps}>Import old SitReps…</button>
  {/snippet}
  {#snippet empty()}
    <Empty
      title="No spot has closed twice yet"
      text="Import the SitRep workbooks of earlier storms, all at once, to see where the roads close again and again."
    />
  {/snippet}
</Table>
