<!-- The places that the roads must reach. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { call } from "../../api/call";
  import type { KeyPlace } from "../../api/calls.gen";
  import { PLACE_TYPES } from "../../features/network/words";
  import Editor from "../../parts/Editor.svelte";
  import Empty from "../../parts/Empty.svelte";
  import { importWorkbook } from "../../parts/importing";
  import type { Column } from "../../parts/table/columns";
  import Table from "../../parts/table/Table.svelte";
  import TakesSheets from "../../parts/TakesSheets.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";

  const places = new Live(() => call("key_places", {}));
  const columns: Column<KeyPlace>[] = [
    { label: "Name", text: ({ name }) => name, note: ({ id }) => !id && "Built in" },
    { label: "Type", text: ({ type }) => PLACE_TYPES[type], width: "160px" },
    { label: "Place", text: ({ place }) => place, note: ({ position }) => position },
    {
      label: "Nearest imported road",
      text: ({ served_by }) => served_by,
      note: ({ point }) => point?.approximate && "Its position is approximate",
      warnings: ({ point, served_by }) => [!point && "No position", point && !served_by && "No road within 5 km"],
    },
  ];

  const add = (start = {}): void => place.open(Editor, { kind: "key-place", title: "New key place", start });
  /** A town that is built in is corrected by listing it. */
  const open = ({ id, name, type, place }: KeyPlace): void =>
    id ? openRecord({ kind: "key-place", id }) : add({ name, type, place });
</script>

<TakesSheets kind="key-place" />

<Table
  title="Key places"
  rows={places.value}
  {columns}
  key={({ id, name, place }) => id || `${name} ${place}`}
  {open}
  editable={{
    kind: "key-place",
    id: ({ id }) => id,
    fields: ["name", "type", "place", "position"],
    shared: ["type"],
    removal: "Remove",
  }}
>
  {#snippet actions()}
    <button class="button" onclick={() => importWorkbook("key-place")}>Import</button>
    <button class="button main" onclick={() => add()}><Plus /> New key place</button>
  {/snippet}
  {#snippet empty()}
    <Empty
      title="No key place is listed yet"
      text="Add this office, and the evacuation centers, ports, airports, hospitals and warehouses. The towns along the imported roads are added by themselves."
    />
  {/snippet}
</Table>
