<!-- The roads that are not passable, by what each reconnects. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { ToClear } from "../../api/calls.gen";
  import Notices from "../../features/network/Notices.svelte";
  import { ONLY_IMPORTED } from "../../features/network/words";
  import Empty from "../../parts/Empty.svelte";
  import { timeColumn, type Column } from "../../parts/table/columns";
  import Table from "../../parts/table/Table.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { brief } from "../../state/time";
  import { joined } from "../../state/words";
  import { machineOf, reconnects, together } from "./clearing";
  import ClearingDetail from "./ClearingDetail.svelte";
  import Lack from "./Lack.svelte";

  const NOTE = `First are the roads to evacuation centers, ports, airports, hospitals and warehouses (manual, 4.1.1.2.2). This is advice: you decide. ${ONLY_IMPORTED}`;
  const found = new Live(() => call("clearing_order", { incident: desk.incident.id }));
  const rankOf = (row: ToClear): number => (found.value?.closures.indexOf(row) ?? 0) + 1;
  const columns: Column<ToClear>[] = [
    { label: "Order", text: (row) => (row.is_placed ? String(rankOf(row)) : ""), sortBy: rankOf, width: "76px" },
    { label: "Closure", text: ({ name }) => name, note: ({ description }) => description, isMain: true },
    { label: "Reconnects", text: reconnects, note: together, isLong: true },
    {
      label: "Machine",
      text: machineOf,
      warnings: ({ lacks_machine }) => [lacks_machine && "No free machine can reach it"],
      isLong: true,
      width: "22%",
    },
    timeColumn("May open", ({ opening }) => opening.at, {
      note: ({ stated_opening }) => stated_opening && `Reported: ${brief(stated_opening)}`,
    }),
  ];
</script>

{#if found.value?.lack}
  <Lack lack={found.value.lack} />
{:else if found.value}
  {@const { closures, warnings } = found.value}
  <Table
    title="What to clear first"
    subject={desk.incident.name}
    narrowing={joined(" ", ONLY_IMPORTED, ...warnings)}
    rows={closures}
    {columns}
    key={({ about }) => about.id}
    open={(closure) => place.open(ClearingDetail, { closure })}
  >
    {#snippet above()}<Notices note={NOTE} {warnings} />{/snippet}
    {#snippet empty()}<Empty title="Nothing to clear" text="No road is reported as Not Passable." />{/snippet}
  </Table>
{/if}
