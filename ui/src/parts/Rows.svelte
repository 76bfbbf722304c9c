<!-- A field that is a small table. It always ends in an empty row, and takes cells that are pasted from a spreadsheet. -->
<script lang="ts" module>
  import type { Values } from "../state/draft.svelte";

  export interface Column {
    name: string;
    label: string;
    /** In pixels. Those with none share the rest. */
    width?: number;
    isFigure?: boolean;
    /** What stands in an empty cell, if not nothing. */
    usual?: (row: Values, filled: number) => string | undefined;
    /** It shows this, and is not typed in. It is given the row's place among those that are filled. */
    shows?: (filled: number) => string;
  }

  /** What the first column offers, each with the cells that choosing it fills. */
  export type Presets = Record<string, Values>;
</script>

<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { call } from "../api/call";
  import { formDraft } from "../state/draft.svelte";
  import { attempt, toasts } from "../state/toasts.svelte";
  import { counted, matches } from "../state/words";
  import Completer from "./Completer.svelte";
  import { moveInGrid } from "./grid";

  const MOST_OFFERED = 8;

  interface Props {
    name: string;
    label: string;
    columns: Column[];
    hint?: string;
    presets?: Presets;
  }

  const { name, label, columns, hint, presets = {} }: Props = $props();
  const draft = formDraft();
  const isFilled = (row: Values): boolean => Object.values(row).some((cell) => cell.trim());
  const stored = $derived(JSON.parse(draft().get(name) || "[]") as Values[]);
  const rows: Values[] = $derived([...stored, {}]);
  const filledAbove = (at: number): number => rows.slice(0, at).filter(isFilled).length;
  const refusal = $derived(draft().error?.field?.startsWith(`${name}.`) ? draft().error : undefined);

  function keep(all: Values[]): void {
    const filled = all.slice(0, all.map(isFilled).lastIndexOf(true) + 1);
    if (refusal) draft().error = undefined;
    draft().set(name, filled.length ? JSON.stringify(filled) : "");
  }

  const remove = (at: number): void => keep(stored.filter((_, place) => place !== at));

  function set(at: number, column: string, value: string): void {
    const preset = column === columns[0]?.name ? presets[value] : undefined;
    keep(rows.map((row, place) => (place === at ? { ...row, [column]: value, ...preset } : row)));
  }

  function paste(event: ClipboardEvent, top: number, column: string): void {
    const text = event.clipboardData?.getData("text/plain").trimEnd() ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    void attempt(async () => fill(await call("pasted_cells", { text }), top, column));
  }

  function fill(pasted: string[][], top: number, column: string): void {
    const typed = columns.filter(({ shows }) => !shows).map((column) => column.name);
    const names = typed.slice(typed.indexOf(column));
    const all = [...stored];
    for (const [down, cells] of pasted.entries()) {
      const given = names.slice(0, cells.length).map((input, across): [string, string] => [input, cells[across] ?? ""]);
      all[top + down] = { ...all[top + down], ...Object.fromEntries(given) };
    }
    keep(all);
    const extra = (pasted[0]?.length ?? 0) - names.length;
    if (extra > 0) toasts.show(`Left out ${counted(extra, "column")} on the right. The table has no more.`);
  }

  /** Enter in the empty row leaves the table. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const last = [...event.currentTarget.querySelectorAll<HTMLElement>("tbody tr:last-child input")];
    if (event.key !== "Enter" || event.ctrlKey || !last.includes(event.target as HTMLElement)) return moveInGrid(event);
    const all = [...(event.currentTarget.closest("form")?.querySelectorAll<HTMLElement>(".input") ?? [])];
    event.preventDefault();
    all[all.findIndex((earlier) => earlier === last.at(-1)) + 1]?.focus();
  }

  const offer = (typed: string): string[] =>
    typed
      ? Object.keys(presets)
          .filter((earlier) => earlier !== typed && matches(earlier, typed))
          .slice(0, MOST_OFFERED)
      : [];
</script>

<div role="group" aria-label={label}>
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <table class="table cells" {onkeydown}>
    <caption class="label">{label}</caption>
    <thead>
      <tr>
        {#each columns as column (column.name)}
          <th class:right={column.isFigure} style:width={column.width && `${column.width}px`}>{column.label}</th>
        {/each}
        <td class="last"></td>
      </tr>
    </thead>
    <tbody>
      {#each rows as row, at (at)}
        <tr>
          {#each columns as column, across (column.name)}
            <td class:right={column.isFigure}>
              {#if column.shows}
                <span class="figures">
                  {isFilled(row) ? column.shows(filledAbove(at)) : ""}
                </span>
              {:else}
                {@const cell = `${name}.${at}.${column.name}`}
                <Completer
                  name={cell}
                  aria-label="{column.label}, row {at + 1}"
                  aria-invalid={refusal?.field === cell}
                  placeholder={isFilled(row) ? column.usual?.(row, filledAbove(at)) : undefined}
                  offer={across === 0 ? offer : undefined}
                  value={row[column.name] ?? ""}
                  onchange={(value) => set(at, column.name, value)}
                  onpaste={(event) => paste(event, at, column.name)}
                  onkeydowncapture={(event) =>
                    event.altKey && event.key === "Delete" && (event.preventDefault(), remove(at))}
                />
              {/if}
            </td>
          {/each}
          <td>
            {#if at < stored.length}
              <button
                class="button quiet icon"
                type="button"
                title="Remove the row (Alt+Delete)"
                tabindex="-1"
                aria-label="Remove row {at + 1} of {label}"
                onclick={() => remove(at)}
              >
                <X />
              </button>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="small" class:soft={!refusal} class:refusal aria-live="polite">{refusal?.message ?? hint}</p>
</div>

<style>
  caption {
    display: table-caption;
    margin: 0 2px;
    color: var(--ink);
    font-weight: 650;
    text-align: left;
  }

  .last {
    width: 30px;
  }

  button.icon {
    width: 26px;
    height: 26px;
  }

  .refusal {
    color: var(--red);
    font-weight: 550;
  }
</style>
