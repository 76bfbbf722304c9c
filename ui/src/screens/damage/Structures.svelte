<!-- The damaged structures: this office's, and those that lower offices report. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { call } from "../../api/call";
  import type { ListedDamage } from "../../api/calls.gen";
  import { editDamage } from "../../features/damage/editing";
  import Empty from "../../parts/Empty.svelte";
  import FormsMenu from "../../parts/FormsMenu.svelte";
  import { importWorkbook } from "../../parts/importing";
  import Menu from "../../parts/Menu.svelte";
  import TakesSheets from "../../parts/TakesSheets.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import RequestForAll from "./RequestForAll.svelte";
  import { openRecord, takeUp } from "../../state/records";
  import { capital, joined, money } from "../../state/words";
  import Table from "../../parts/table/Table.svelte";
  import { moneyColumn, type Column } from "../../parts/table/columns";

  const list = new Live(() => call("damage", { incident: desk.incident.id }));
  const closures = $derived(
    list.value?.closures.map(({ value, label }) => ({ label, run: () => editDamage(undefined, { closure: value }) })) ??
      [],
  );
  const open = ({ id, here }: ListedDamage): unknown =>
    here === id ? openRecord({ kind: "damage", id }) : takeUp("damage", id);

  const columns: Column<ListedDamage>[] = [
    {
      label: "Structure",
      text: ({ name }) => name,
      note: ({ office, kind, location }) => joined(" · ", office, kind, location),
    },
    {
      label: "Damage",
      text: ({ description }) => description,
      warnings: ({ doubt }) => [doubt && "No damage to infrastructure?"],
      note: ({ category, measured, estimate, request }) =>
        joined(" · ", `${capital(category)} damaged`, measured, estimate && "Estimated", request && "Requested"),
    },
    moneyColumn("Damage cost", ({ damage_cost }) => damage_cost, {
      note: ({ validated }) => validated?.damage_cost && `${money(validated.damage_cost)} validated`,
      width: "190px",
    }),
    moneyColumn("Needs", ({ needs }) => needs, { width: "190px" }),
  ];
</script>

<TakesSheets kind="damage" />
<Table
  title="Damaged structures"
  subject={desk.incident.name}
  searchLabel="Search the structures"
  rows={list.value?.all}
  {columns}
  key={({ id, here }, at) => (here === id ? id : `${at}`)}
  {open}
  editable={{
    kind: "damage",
    id: ({ id, here }) => here === id && id,
    fields: ["name", "location", "needs"],
    shared: ["infrastructure", "location", "damaged_on"],
    removal: "Void",
  }}
>
  {#snippet actions()}
    <FormsMenu group="Damage" />
    <button class="button" onclick={() => importWorkbook("damage")}>Import</button>
    {#if closures.length}<Menu title="Start from a closure" items={closures} quiet={false}>From a closure</Menu>{/if}
    <button class="button main" onclick={() => editDamage()}><Plus /> Record damage</button>
  {/snippet}
  {#snippet forTicked(ticked, onmade)}
    {@const structures = ticked.filter(({ id, here }) => here === id)}
    {#if structures.length}<button class="button" onclick={() => place.open(RequestForAll, { structures, onmade })}>
        Request funds…
      </button>{/if}
  {/snippet}
  {#snippet empty()}<Empty
      title="No damage is recorded"
      text="Start from a closure, or choose Record damage. If there is no damage, issue the no-damage memorandum from Forms."
    />{/snippet}
</Table>
