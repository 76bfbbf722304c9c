<!-- What a file of the inventory would change, before it is imported. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { RoadList, TableImported } from "../../api/calls.gen";
  import Empty from "../../parts/Empty.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { work } from "../../state/jobs.svelte";
  import { Trial } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { fileName, joined, labelOf } from "../../state/words";
  import ShortList from "./ShortList.svelte";

  const { file }: { file: string } = $props();
  let list = $state("");
  let projection = $state("");
  let columns = $state.raw<Record<string, string>>({});
  let removeMissing = $state(false);
  let busy = $state(false);
  const request = $derived({
    file,
    list: (list || undefined) as RoadList | undefined,
    projection,
    columns,
    remove_missing: removeMissing,
  });
  const preview = new Trial(() => (busy ? undefined : call("import_road_list", { ...request, dry_run: true })));
  const changesIn = ({ added, changed, removed }: TableImported): number => added + changed.length + removed;
  const changes = $derived(preview.value?.tables.reduce((sum, table) => sum + changesIn(table), 0) ?? 0);

  const accept = (): Promise<void> =>
    attempt(async () => {
      busy = true;
      await work("Importing", "import_road_list", request).finally(() => (busy = false));
      toasts.show(`Imported ${fileName(file)}`);
      place.tabs.network = "inventory";
      place.close();
      await desk.refresh();
    });
</script>

<Panel title="Import {fileName(file)}" shape="wide">
  {#if preview.error}
    <Empty title="This cannot be imported as it is" text={preview.error.message} />
  {:else if preview.value}
    {@const { tables, lists, projections, columns: choices } = preview.value}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="body stack" tabindex="0">
      <div class="pair">
        <label>
          <span class="label">Which list it is</span>
          <select class="input" name="list" bind:value={list}>
            <option value="">As its columns show</option>
            {#each lists as { value, label } (value)}<option {value}>{label}</option>{/each}
          </select>
        </label>
        {#if projection || tables.some(({ asks_projection }) => asks_projection)}
          <label>
            <span class="label">Its projection</span>
            <select class="input" name="projection" bind:value={projection}>
              <option value="">Not known</option>
              {#each projections as { value, label } (value)}<option {value}>{label}</option>{/each}
            </select>
          </label>
        {/if}
      </div>
      {#each tables as table, at (at)}
        {@const { added, changed, unchanged, rejected } = table}
        <h2>{joined(": ", tables.length > 1 && table.name, labelOf(lists, table.list) || "Not recognised")}</h2>
        {#if table.refusal}
          <p class="notice red" role="alert">{table.refusal}</p>
        {:else}
          <p><b>{added} new, {changed.length} changed, {unchanged} unchanged, {rejected.length} rejected</b></p>
        {/if}
        {#each table.warnings as warning, turn (turn)}<p class="notice amber">{warning}</p>{/each}
        <details open={!!table.refusal || Object.keys(columns).length > 0}>
          <summary>
            Columns: {table.headings.filter(({ column }) => column).length} of {table.headings.length} are read
          </summary>
          <div class="headings">
            {#each table.headings as { heading, column, example }, turn (turn)}
              <label>
                <span class="label clip">{heading} <span class="soft">{example && `(${example})`}</span></span>
                <select
                  class="input"
                  name="column:{heading}"
                  value={column ?? ""}
                  onchange={({ currentTarget }) => (columns = { ...columns, [heading]: currentTarget.value })}
                >
                  <option value="">Not read</option>
                  {#each choices as { value, label } (value)}<option {value}>{label}</option>{/each}
                </select>
              </label>
            {/each}
          </div>
          <p class="soft small">After you import, Watchdesk remembers these choices.</p>
        </details>
        <ShortList
          title="Rejected"
          lines={rejected.map(({ row, column, reason }) => `${joined(", ", `Row ${row}`, column)}: ${reason}`)}
        />
        <ShortList title="Changed" lines={changed.map(([name, what]) => `${name}. ${what}`)} />
        <ShortList title="New" lines={table.new} />
        <ShortList title="Listed before, and not in this file" lines={table.missing} />
      {/each}
      {#if tables.some(({ missing }) => missing.length)}
        <label class="check">
          <input type="checkbox" name="remove_missing" bind:checked={removeMissing} /> Remove what is not in this file
        </label>
      {/if}
    </div>
    <div class="foot">
      <button class="button main" data-first disabled={!changes} onclick={accept}>
        {changes ? "Import" : "Nothing to import"}
      </button>
      <button class="button quiet" onclick={place.close}>Cancel</button>
    </div>
  {:else}
    <p class="body soft" role="status">{busy ? "Importing…" : "Reading the file…"}</p>
  {/if}
</Panel>

<style>
  .headings {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
    gap: var(--s2) var(--s3);
    margin: var(--s2) 0;
  }

  .headings label {
    min-width: 0;
  }
</style>
