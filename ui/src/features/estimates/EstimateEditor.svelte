<!-- An estimate: its items by part, and beside them the analysis of the one in hand. -->
<script lang="ts" module>
  /** How each estimate was left, so that what is typed and not yet saved is on view again. */
  const left: Partial<Record<string, { chosen?: string; evaluating: boolean }>> = {};
</script>

<script lang="ts">
  import ArrowLeft from "@lucide/svelte/icons/arrow-left";
  import Plus from "@lucide/svelte/icons/plus";
  import { untrack } from "svelte";
  import { call } from "../../api/call";
  import Ask from "../../parts/Ask.svelte";
  import Empty from "../../parts/Empty.svelte";
  import { importWorkbook } from "../../parts/importing";
  import Menu from "../../parts/Menu.svelte";
  import TakesSheets from "../../parts/TakesSheets.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord, showForm } from "../../state/records";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { counted, money } from "../../state/words";
  import { editWorked } from "../funding/editing";
  import Analysis from "./Analysis.svelte";
  import CopyItems from "./CopyItems.svelte";
  import Items from "./Items.svelte";
  import { editRecord } from "../../api/records";

  const { id }: { id: string } = $props();
  const shown = new Live(() => call("estimate", { id }));
  const before = untrack(() => left[id]);
  const isEvaluated = $derived(shown.value?.is_evaluated ?? false);
  let evaluating = $derived(isEvaluated || (before?.evaluating ?? false));
  /** The item in hand. With none, a new one. */
  let chosen = $state(before?.chosen);
  $effect(() => void (left[id] = { chosen, evaluating }));
  let analysis = $state<Analysis>();

  /** What is typed is saved before anything else is taken in hand. A refusal holds the engineer there. */
  async function after(step: () => unknown): Promise<void> {
    if ((await analysis?.commit()) ?? true) step();
  }

  function reprice(): void {
    place.open(Ask, {
      title: "Use today's rates",
      explanation:
        "An estimate keeps the rates that it was made with. This replaces each of them that the office's table now has otherwise.",
      action: "Replace them",
      save: async () => toasts.show(`${counted(await call("use_todays_rates", { id }), "rate")} changed`),
    });
  }

  /** An estimate counts as evaluated once an item has an evaluated figure. */
  function accept(): Promise<void> {
    return attempt(async () => {
      for (const item of shown.value?.parts.flatMap(({ items }) => items) ?? [])
        await editRecord({
          kind: "pay-item",
          id: item.id,
          fields: { evaluated_quantity: item.quantity[0] },
          reason: "Evaluated",
        });
    }, "Accepted as submitted");
  }

  const incident = $derived(shown.value?.estimate.incident ?? "");
  const copy = (): void => place.open(CopyItems, { into: id, incident });
  const more = $derived([
    { label: "Copy another estimate…", run: copy },
    { label: "Quantity calculations", run: () => showForm("quantities", id, { incident }) },
    { label: "Straight line diagram", run: () => showForm("diagram", id, { incident }) },
    { label: "Import a workbook into it…", run: () => importWorkbook("pay-item", { estimate: id }) },
    { label: "Use today's rates…", run: reprice },
    ...(shown.value?.estimate.damage
      ? [
          {
            label: "Its damage and its request",
            run: () => openRecord({ kind: "damage", id: shown.value?.estimate.damage ?? "" }),
          },
        ]
      : []),
  ]);
</script>

<TakesSheets kind="pay-item" into={{ estimate: id }} />

<div class="pane">
  <div class="head top">
    <button
      class="button quiet icon"
      aria-label="All estimates"
      title="All estimates"
      onclick={() => after(() => ((left[id] = undefined), (place.estimate = undefined)))}
    >
      <ArrowLeft />
    </button>
    <h1 class="clip grow">{shown.value?.estimate.name}</h1>
    {#if shown.value?.estimate.void}<span class="badge red">Void</span>{/if}
    <label class="check"><input type="checkbox" bind:checked={evaluating} /> Evaluate</label>
    <button class="button" onclick={() => editWorked("estimate", "Estimate", id)}>Details</button>
    <Menu title="More" items={more.map((item) => ({ ...item, run: () => after(item.run) }))} quiet={false}>More</Menu>
    <button class="button main" onclick={() => after(() => showForm("program_of_works", id, { incident }))}>
      Print or Excel…
    </button>
  </div>
  {#if shown.value}
    {@const { parts, totals, advice } = shown.value}
    <div class="work">
      <div class="halves" class:evaluating>
        <section class="pane" aria-label="Pay items">
          <div class="body flush">
            {#if parts.length}
              <Items
                {parts}
                {evaluating}
                {chosen}
                onchoose={(item) => item === chosen || after(() => (chosen = item))}
              />
            {:else}
              <Empty
                title="No pay item yet"
                text="Type an item's number or description. Items of earlier estimates come with their analysis."
              />
              <p class="start"><button class="button" onclick={() => after(copy)}>Copy another estimate…</button></p>
            {/if}
            {#if evaluating && !isEvaluated && parts.length}
              <p class="notice small row">
                <span class="grow">
                  Type each figure that you change. If you change none, accept the estimate.
                </span><button class="button" onclick={() => after(accept)}>Accept as submitted</button>
              </p>
            {/if}
            {#each advice as line (line)}<p class="notice amber small">{line}</p>{/each}
          </div>
          <div class="foot">
            <button class="button" onclick={() => after(() => (chosen = undefined))}><Plus /> New item</button>
            <dl class="grow figures small">
              {#each [["Direct cost", "direct"], ["With mark-ups and VAT", "construction"], ["Total, with EAO", "total"]] as const as [label, name] (name)}
                <div class="row">
                  <dt class="grow">{label}</dt>
                  {#each totals.slice(0, evaluating ? 2 : 1) as side, at (at)}<dd>{money(side[name])}</dd>{/each}
                </div>
              {/each}
            </dl>
          </div>
        </section>
        {#key chosen}<Analysis
            bind:this={analysis}
            estimate={id}
            id={chosen}
            {evaluating}
            onnext={() => (chosen = undefined)}
          />{/key}
      </div>
    </div>
  {/if}
</div>

<style>
  .top {
    flex-wrap: nowrap;
  }

  .work {
    flex: 1;
    min-height: 0;
  }

  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 44%) minmax(0, 1fr);
    height: 100%;
  }

  .evaluating {
    grid-template-columns: minmax(0, 37%) minmax(0, 1fr);
  }

  section {
    border-right: 1px solid var(--line);
  }

  @media (max-width: 1100px) {
    .halves {
      display: block;
      overflow: auto;
    }

    .halves > :global(.pane) {
      height: auto;
    }
  }

  .start {
    text-align: center;
  }

  .notice {
    margin: var(--s2) var(--s4);
  }

  dl {
    min-width: fit-content;
    text-align: right;
  }

  dt {
    color: var(--soft);
  }

  dd {
    min-width: 92px;
  }

  dl > :last-child > * {
    color: var(--ink);
    font-weight: 650;
  }
</style>
