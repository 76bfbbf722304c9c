<!-- Imports old SitRep workbooks, and says what became of each. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { DateOrder, OldSitrepImported } from "../../api/calls.gen";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { work } from "../../state/jobs.svelte";
  import { place } from "../../state/place.svelte";
  import { attempt } from "../../state/toasts.svelte";
  import { counted, fileName, joined } from "../../state/words";
  import ShortList from "./ShortList.svelte";

  const { files }: { files: string[] } = $props();
  let outcomes = $state.raw<OldSitrepImported[]>([]);
  let busy = $state(false);

  const take = (those: string[], dates?: DateOrder): Promise<void> =>
    attempt(async () => {
      busy = true;
      const taken = await work("Importing", "import_old_sitreps", { files: those, dates }).finally(
        () => (busy = false),
      );
      outcomes = outcomes.length ? outcomes.map((was) => taken.find(({ file }) => file === was.file) ?? was) : taken;
      await desk.refresh();
    });

  onMount(() => void take(files));
</script>

<Panel title="Import old SitReps">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="body stack" tabindex="0">
    <p class="soft" role="status">
      {busy ? "Importing…" : "Their rows are kept as history. They go into no incident and no report."}
    </p>
    {#each outcomes as { file, rows, is_known, refusal, asks_dates, rejected, warnings }, at (at)}
      <div class="stack tight">
        <p class="row">
          <b class="grow clip">{fileName(file)}</b>
          <span class="badge" class:green={!refusal && !is_known} class:red={refusal}>
            {refusal ? "Not imported" : is_known ? "Already imported" : counted(rows, "row")}
          </span>
        </p>
        {#each refusal ? [refusal] : warnings as text, turn (turn)}<p class="small">{text}</p>{/each}
        {#if asks_dates}
          <p class="row">
            <button class="button" disabled={busy} onclick={() => take([file], "mdy")}>Month first</button>
            <button class="button" disabled={busy} onclick={() => take([file], "dmy")}>Day first</button>
          </p>
        {/if}
        <ShortList
          title="Rejected"
          lines={rejected.map(({ row, column, reason }) => `${joined(", ", `Row ${row}`, column)}: ${reason}`)}
        />
      </div>
    {/each}
  </div>
  <div class="foot"><button class="button main" data-first onclick={place.close}>Done</button></div>
</Panel>
