<!-- The preview of an import: what becomes of every row. Nothing is saved until it is accepted. -->
<script lang="ts">
  import { call } from "../api/call";
  import type { Choice, DateOrder, DecimalMark, Fate } from "../api/calls.gen";
  import { addRecord } from "../api/records";
  import Empty from "./Empty.svelte";
  import { undoImport } from "./importing";
  import ImportColumns from "./ImportColumns.svelte";
  import Panel from "./Panel.svelte";
  import Segments from "./Segments.svelte";
  import { desk } from "../state/desk.svelte";
  import { work } from "../state/jobs.svelte";
  import { Trial } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import { date } from "../state/time";
  import { attempt, toasts } from "../state/toasts.svelte";
  import { counted, fileName, joined, matches } from "../state/words";
  import type { Column } from "./table/columns";

  const FATES: Record<Fate, [label: string, tone?: string]> = {
    added: ["New", "green"],
    updated: ["Updated", "blue"],
    unchanged: ["Unchanged", ""],
    rejected: ["Rejected", "red"],
    road: ["Road name"],
    title: ["Title"],
    header: ["Headings"],
    office: ["Office"],
    totals: ["Totals"],
    signatures: ["Signatures"],
    note: ["Note"],
    empty: ["Empty"],
  };
  const OF_THE_OFFICE = [
    "person",
    "focal-person",
    "lower-office",
    "key-place",
    "attendance",
    "absence",
    "rate",
    "standard-item",
    "pay-item",
  ];
  const ORDERS = [
    { value: "mdy", label: "Month first" },
    { value: "dmy", label: "Day first" },
  ];

  const MARKS = [
    { value: "point", label: "Point: 1,250.50" },
    { value: "comma", label: "Comma: 1.250,50" },
  ];

  interface Props {
    kind: string;
    /** A file, or else pasted cells. */
    file?: string;
    text?: string;
    nouns: [one: string, many?: string];
    month?: string;
    estimate?: string;
  }

  const { kind, file, text, nouns, month, estimate }: Props = $props();
  let columns = $state.raw<Record<string, string>>({});
  let dates = $state<DateOrder>();
  let decimals = $state<DecimalMark>();
  let onlyRejected = $state(false);
  let busy = $state(false);
  let removeMissing = $state(false);
  /** Until the officer says so, pasted cells have headings if one of them is known. */
  let saidOfHeadings = $state<boolean>();
  const source = $derived({ kind, file, text, month, estimate, incident: desk.incident.id, dry_run: true });
  const asHeaded = new Trial(() => (file ? undefined : call("import_columns", source)));
  const { choices, headings } = $derived(asHeaded.value ?? { choices: [], headings: [] });
  const hasHeadings = $derived(saidOfHeadings ?? (!choices.length || headings.some(({ value }) => value)));
  const request = $derived({
    ...source,
    dates,
    decimals,
    columns,
    has_headings: hasHeadings,
    remove_missing: removeMissing,
  });
  const mapping = new Trial(() => call("import_columns", request));
  const preview = new Trial(() => work("Reading the workbook", "import", request));

  const previewColumns: Column<NonNullable<typeof preview.value>["rows"][number]>[] = [
    { label: "Row", text: ({ row }) => String(row || ""), width: "76px" },
    { label: "Becomes", text: ({ fate }) => FATES[fate][0], tone: ({ fate }) => FATES[fate][1], width: "112px" },
    { label: "Content", text: ({ text }) => text, isLong: true },
    { label: "Detail", text: ({ column, note }) => joined(": ", column && `“${column}”`, note), cell: detail },
  ];

  async function accept(): Promise<void> {
    busy = true;
    await attempt(async () => {
      const { added, updated, rejected, id } = await work("Importing", "import", { ...request, dry_run: false });
      place.close();
      const undo = id ? { label: "Undo", run: () => undoImport(id) } : undefined;
      toasts.offer(`Imported: ${added} added, ${updated} updated, ${rejected.length} rejected`, undo);
    });
    busy = false;
  }

  const known = (name: string): string | undefined =>
    desk.overview.incidents.find((incident) => matches(incident.name, name) && matches(name, incident.name))?.id;

  function goInto(name: string): Promise<void> {
    return attempt(async () => {
      const id = known(name) ?? (await addRecord({ kind: "incident", fields: { name } })).id;
      await desk.refresh();
      desk.chooseIncident(id);
    });
  }
</script>

{#snippet detail<Row>(row: Row, column: Column<Row>)}<span class="prose">{column.text(row)}</span>{/snippet}

{#snippet question(what: string, label: string, choices: Choice[], value = "", onchange: (value: string) => void)}
  <div class="notice amber row">
    <span class="grow">Some {what} can be read two ways. How does this file write them?</span>
    <Segments name={what} {label} {choices} {value} {onchange} />
  </div>
{/snippet}

<Panel title="Import {file ? fileName(file) : 'pasted cells'}" shape="wide">
  {#if !file && choices.length}
    <label class="check headings">
      <input
        type="checkbox"
        name="has_headings"
        bind:checked={() => hasHeadings, (ticked) => ([saidOfHeadings, columns] = [ticked, {}])}
      />
      The first row is headings
    </label>
  {/if}
  {#if mapping.value?.choices.length}
    <ImportColumns
      columns={mapping.value}
      open={!!preview.error || !hasHeadings}
      onchoose={(heading, column) => (columns = { ...columns, [heading]: column })}
    />
  {/if}
  {#if preview.error}
    <Empty title="This cannot be imported as it is" text={preview.error.message} />
  {:else if preview.value}
    {@const { added, updated, unchanged, rejected, rows, warnings, other_incident, asks_date_order, sheet } =
      preview.value}
    {@const shown = onlyRejected ? rows.filter(({ fate }) => fate === "rejected") : rows}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="summary stack tight" tabindex="0">
      <p class="row wrap">
        <b>{added} new, {updated} updated, {unchanged} unchanged, {rejected.length} rejected</b>
        <span class="soft grow">
          {joined(
            ", ",
            sheet && `from sheet ${sheet}`,
            month
              ? `into ${date(`${month}-01`, { month: "long", day: undefined, year: "numeric" })}`
              : !OF_THE_OFFICE.includes(kind) && `into ${desk.incident.name}`,
          )}
        </span>
        {#if rejected.length}<label class="check">
            <input type="checkbox" bind:checked={onlyRejected} /> Only the rejected
          </label>{/if}
      </p>
      {#each warnings as warning, at (at)}
        <p class="notice row small">
          <span class="grow">{warning}</span>
          {#if other_incident && warning.includes(other_incident)}
            <button class="button" onclick={() => goInto(other_incident)}>
              {known(other_incident) ? "Switch to" : "Open"} that incident
            </button>
          {/if}
        </p>
      {/each}
      {#if asks_date_order || dates}
        {@render question("dates", "Order of dates", ORDERS, dates, (order) => (dates = order as DateOrder))}
      {/if}
      {#if preview.value.asks_decimal_mark || decimals}
        {@render question("figures", "Decimal mark", MARKS, decimals, (mark) => (decimals = mark as DecimalMark))}
      {/if}
      {#if preview.value.asks_to_remove_missing || removeMissing}
        <label class="check">
          <input type="checkbox" name="remove_missing" bind:checked={removeMissing} />
          Void the items that the workbook no longer has
        </label>
      {/if}
    </div>
    <!-- The table is left out of what the desk must load first. -->
    {#await import("./table/Table.svelte") then { default: Table }}<Table
        title="Rows of the file"
        rows={shown}
        columns={previewColumns}
        key={(_, at) => String(at)}
        isPlain
      />{/await}
    <div class="foot">
      <button class="button main" disabled={busy || !(added + updated)} onclick={accept}>
        {added + updated ? `Import ${counted(added + updated, ...nouns)}` : "Nothing to import"}
      </button>
      <button class="button quiet" onclick={place.close}>Cancel</button>
      {#if rejected.length}<span class="soft small">
          Correct the rejected rows in the workbook and import it again. Nothing is counted twice.
        </span>{/if}
    </div>
  {/if}
</Panel>

<style>
  .summary {
    max-height: 45%;
    overflow: auto;
    gap: var(--s2);
    padding: var(--s3) var(--s4);
    border-bottom: 1px solid var(--line);
  }

  .headings {
    padding: var(--s3) var(--s4) 0;
  }
</style>
