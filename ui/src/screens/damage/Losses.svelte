<!-- What the response cost, and what in the equipment log is still to be claimed. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { call } from "../../api/call";
  import { editLoss } from "../../features/damage/editing";
  import Empty from "../../parts/Empty.svelte";
  import { importWorkbook } from "../../parts/importing";
  import TakesSheets from "../../parts/TakesSheets.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { showForm } from "../../state/records";
  import { counted, joined } from "../../state/words";
  import AttachToLosses from "./AttachToLosses.svelte";
  import LossDetail from "./LossDetail.svelte";
  import Table from "../../parts/table/Table.svelte";
  import { moneyColumn, type Column } from "../../parts/table/columns";
  import type { ListedLoss } from "../../api/calls.gen";

  const list = new Live(() => call("losses", { incident: desk.incident.id }));

  const lacking = ({ documents }: ListedLoss): number => documents.filter(({ lacks }) => lacks).length;
  const columns: Column<ListedLoss>[] = [
    { label: "Source", text: ({ expense }) => expense, note: ({ office, detail }) => joined(" · ", office, detail) },
    {
      label: "Location",
      text: ({ location }) => location,
      warnings: (loss) => [lacking(loss) > 0 && `${counted(lacking(loss), "document")} missing`],
    },
    moneyColumn("Amount", ({ amount }) => amount),
  ];
</script>

<TakesSheets kind="loss" />
<div class="split">
  <div class="pane">
    <Table
      title="Losses"
      subject={desk.incident.name}
      rows={list.value?.all}
      {columns}
      key={({ id, office }, at) => (office ? `${at}` : id)}
      open={({ id }) => place.open(LossDetail, { id })}
      canOpen={({ office }) => !office}
      forms={[{ label: "Report on losses", run: () => showForm("losses") }]}
      editable={{
        kind: "loss",
        id: ({ id, office }) => !office && id,
        fields: ["detail", "location", "spent_on", "amount"],
        shared: ["expense", "location", "spent_on"],
        removal: "Void",
      }}
    >
      {#snippet actions()}
        <button class="button" onclick={() => importWorkbook("loss")}>Import</button>
        <button class="button main" onclick={() => editLoss()}><Plus /> Record a loss</button>
      {/snippet}
      {#snippet forTicked(losses)}<AttachToLosses {losses} />{/snippet}
      {#snippet empty()}<Empty
          title="No loss is recorded"
          text="Losses are what the response cost: clearing, fuel, rentals, overtime, food."
        />{/snippet}
    </Table>
  </div>
  <aside class="body stack tight" aria-label="Not yet claimed">
    {#if list.value?.fuel}<p class="notice small">{list.value.fuel}</p>{/if}
    <h2>Not yet claimed</h2>
    {#each list.value?.unclaimed ?? [] as { title, start }, at (at)}
      <button class="pick" onclick={() => editLoss(undefined, start)}>
        {title}
        <span class="soft small">{start.location}</span>
      </button>
    {:else}
      <p class="soft">Fuel and rented hours from the Daily Equipment Log show here, ready to become losses.</p>
    {/each}
  </aside>
</div>

<style>
  .pick span {
    display: block;
  }
</style>
