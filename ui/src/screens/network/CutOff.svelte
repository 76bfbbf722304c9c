<!-- The towns and facilities that a vehicle cannot reach from the office. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { CutOffPlace } from "../../api/calls.gen";
  import Notices from "../../features/network/Notices.svelte";
  import { ONLY_IMPORTED, PLACE_TYPES } from "../../features/network/words";
  import Empty from "../../parts/Empty.svelte";
  import type { Column } from "../../parts/table/columns";
  import Table from "../../parts/table/Table.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { counted, joined } from "../../state/words";
  import Lack from "./Lack.svelte";

  const found = new Live(() => call("cut_off_places", { incident: desk.incident.id }));
  const vehicle = (label: string, obstacles: (row: CutOffPlace) => string[]): Column<CutOffPlace> => ({
    label,
    text: (row) => (obstacles(row).length ? "Cut off" : "Can reach it"),
    tone: (row) => (obstacles(row).length ? "red" : "green"),
    note: (row) => obstacles(row).join("; "),
    width: "34%",
  });
  const columns: Column<CutOffPlace>[] = [
    { label: "Place", text: ({ name }) => name, note: ({ type, place }) => joined(" · ", PLACE_TYPES[type], place) },
    vehicle("Light vehicles", ({ light }) => light),
    vehicle("Heavy vehicles", ({ heavy }) => heavy),
  ];
</script>

{#if found.value?.lack}
  <Lack lack={found.value.lack} />
{:else if found.value}
  {@const { cut_off, reached, warnings, light_tonnes, heavy_tonnes } = found.value}
  {@const note = `${ONLY_IMPORTED} A light vehicle counts as ${light_tonnes} t, and a heavy one as ${heavy_tonnes} t.`}
  <Table
    title="Places cut off from the office"
    subject={desk.incident.name}
    narrowing={joined(" ", note, ...warnings)}
    rows={cut_off}
    {columns}
    key={(_, at) => String(at)}
  >
    {#snippet lead()}<b>
        {counted(cut_off.length, "place is", "places are")} cut off, of {cut_off.length + reached}
      </b>{/snippet}
    {#snippet above()}<Notices {note} {warnings} />{/snippet}
    {#snippet empty()}
      <Empty
        title={reached ? "Nothing is cut off" : "No town or facility is near the imported roads"}
        text={reached
          ? "Light and heavy vehicles can reach every place from the office."
          : "Add them under Key places."}
      />
    {/snippet}
  </Table>
{/if}
