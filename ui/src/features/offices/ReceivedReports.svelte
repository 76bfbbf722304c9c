<!-- What became of each report in a pile. Those that ask something come first. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Received, Receiving, ReportFate } from "../../api/calls.gen";
  import Panel from "../../parts/Panel.svelte";
  import { work } from "../../state/jobs.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { attempt } from "../../state/toasts.svelte";
  import { counted, joined } from "../../state/words";
  import { acknowledge } from "../log/acknowledging";
  import Question from "./Question.svelte";
  import { tallied, told } from "./words";
  import { type Column } from "../../parts/table/columns";

  const FATES: Record<ReportFate, [label: string, tone: string]> = {
    asks: ["Question", "amber"],
    refused: ["Refused", "red"],
    waiting: ["Incomplete", "amber"],
    counted: ["Counted", "green"],
    older: ["Older", ""],
    duplicate: ["Had already", ""],
  };
  const ORDER = Object.keys(FATES);
  const MOST_ROWS = 8;

  type Line = Received & { answers?: Receiving };

  /** With `item`, the reports came in that message of the Inbox. */
  const { request, pile, item }: { request: Receiving; pile: Received[]; item?: string } = $props();
  let lines = $state.raw<Line[]>(untrack(() => pile));
  const sorted = $derived([...lines].sort((a, b) => ORDER.indexOf(a.outcome) - ORDER.indexOf(b.outcome)));
  const taken = $derived(lines.filter(({ outcome }) => outcome === "counted").length);
  const messages = $derived([
    ...new Set(lines.flatMap(({ message, screen }) => (message && screen !== "reports" ? message : []))),
  ]);

  /** One answer about an incident serves every report that names it so. */
  function answer(line: Line, more: Receiving): Promise<void> {
    const alike = (other: Line): boolean => other.asks === "incident" && other.says === line.says;
    return attempt(async () => {
      for (const one of lines.filter((other) => other === line || (more.incident && alike(other)))) {
        const answers = { ...one.answers, ...more };
        const source = one.file ? { files: [one.file], text: undefined } : {};
        const asked = { ...request, ...source, ...answers, only: one.name };
        const again = await (item
          ? work("Receiving", "receive_inbox_item", { id: item, request: asked })
          : work("Receiving", "receive", asked));
        lines = lines.flatMap((other) => (other === one ? again.map((now) => ({ ...now, answers })) : [other]));
      }
    });
  }
  const detailOf = (line: Line): string =>
    joined(" · ", told(line), line.offices > 1 && counted(line.offices, "office"), tallied(line.tally));
  const columns: Column<Line>[] = [
    {
      label: "Result",
      text: ({ outcome }) => FATES[outcome][0],
      tone: ({ outcome }) => FATES[outcome][1],
      width: "130px",
    },
    {
      label: "From",
      text: ({ office, name }) => office || name,
      note: ({ office, name }) => office && name,
      width: "28%",
      isMain: true,
    },
    { label: "Detail", text: detailOf, cell: detail },
  ];
</script>

{#snippet detail(line: Line)}
  <div class="stack tight">
    <p>{detailOf(line)}</p>
    {#if line.reason}<p class="prose" class:soft={!line.asks && line.outcome !== "refused"}>{line.reason}</p>{/if}
    {#if line.asks}{#key line.asks}<Question {line} onanswer={(more) => answer(line, more)} />{/key}{/if}
    {#if line.task}
      {@const id = line.task}
      <p><button class="button" onclick={() => openRecord({ kind: "task", id })}>Open the task</button></p>
    {/if}
    {#each line.warnings as warning, at (at)}<p class="notice amber small">{warning}</p>{/each}
    {#each line.rejected.slice(0, MOST_ROWS) as { row, column, reason } (row)}<p class="notice red small">
        Row {row} is left out. “{column}”: {reason}
      </p>{/each}
    {#if line.rejected.length > MOST_ROWS}<p class="small">… and {line.rejected.length - MOST_ROWS} more rows</p>{/if}
  </div>
{/snippet}

<Panel title="{taken} of {counted(lines.length, 'report')} counted" shape="wide">
  <!-- The table is left out of what the desk must load first. -->
  {#await import("../../parts/table/Table.svelte") then { default: Table }}<Table
      title="Received reports"
      rows={sorted}
      {columns}
      key={(line) => `${lines.indexOf(line)} ${line.name}`}
      isPlain
    />{/await}
  <div class="foot">
    <button class="button main" data-first onclick={place.close}>Done</button>
    {#if messages.length}<button class="button" onclick={() => acknowledge(messages)}>
        Tell the senders that they came
      </button>{/if}
  </div>
</Panel>
