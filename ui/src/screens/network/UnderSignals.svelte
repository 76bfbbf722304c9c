<!-- The repeat spots under a cyclone bulletin's signals, and the stretches between them. -->
<script lang="ts">
  import type { SpotsUnderSignals, SpotUnderSignal } from "../../api/calls.gen";
  import { countColumn, type Column } from "../../parts/table/columns";
  import Table from "../../parts/table/Table.svelte";
  import { place } from "../../state/place.svelte";
  import { full } from "../../state/time";
  import { joined } from "../../state/words";
  import Empty from "../../parts/Empty.svelte";
  import Notices from "../../features/network/Notices.svelte";
  import SpotDetail from "../../features/network/SpotDetail.svelte";

  const { found }: { found: SpotsUnderSignals } = $props();
  const subject = $derived(joined(", ", found.bulletin, full(found.issued_at)));
  const uncovered = $derived(found.stretches.filter(({ machines }) => !machines.length));
  const warnings = $derived([
    ...uncovered.map(({ road, from, to }) => `No machine is prepositioned on ${road} between ${from} and ${to}.`),
    ...(found.unplaced.length
      ? [`The place of these names no known province, so their signal is not known: ${found.unplaced.join("; ")}.`]
      : []),
  ]);
  const stretchAfter = ({ road, stretch }: SpotUnderSignal): SpotsUnderSignals["stretches"][number] | undefined =>
    found.stretches.find((between) => between.road === road && between.from === stretch);
  const columns: Column<SpotUnderSignal>[] = [
    {
      label: "Signal",
      text: ({ signal }) => `No. ${signal}`,
      tone: ({ signal }) => (signal > 2 ? "red" : "amber"),
      note: ({ is_by_province }) => is_by_province && "Highest in its province",
      width: "110px",
    },
    {
      label: "Spot",
      text: ({ road, stretch }) => joined(", ", road, stretch),
      note: ({ location }) => location,
      isMain: true,
    },
    countColumn("Times closed", ({ closings }) => closings.length, { total: undefined, width: "120px" }),
    { label: "Causes", text: ({ causes }) => causes, isLong: true },
    {
      label: "From here to the next spot",
      text: (spot) => stretchAfter(spot)?.machines.join(", ") ?? "",
      warnings: (spot) => [stretchAfter(spot)?.machines.length === 0 && "No machine"],
      note: (spot) => stretchAfter(spot) && `To ${stretchAfter(spot)?.to}`,
    },
  ];
</script>

<Table
  title="Repeat spots under wind signals"
  {subject}
  rows={found.spots}
  {columns}
  key={({ rank }) => String(rank)}
  open={(spot) => place.open(SpotDetail, { spot })}
>
  {#snippet lead()}<span class="soft clip">{subject}</span>{/snippet}
  {#snippet above()}
    <Notices {warnings} />
  {/snippet}
  {#snippet empty()}
    <Empty title="No repeat spot is under a signal" text="A repeat spot is one that has closed on two days or more." />
  {/snippet}
</Table>
