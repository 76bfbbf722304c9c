<!-- One item's unit price analysis, rows A to K, worked out as it is typed. -->
<script lang="ts">
  import { tick, untrack } from "svelte";
  import { call } from "../../api/call";
  import type { ItemOffer, ResourceType } from "../../api/calls.gen";
  import { addRecord, editRecord } from "../../api/records";
  import Completer from "../../parts/Completer.svelte";
  import Contested from "../../parts/Contested.svelte";
  import Control from "../../parts/Control.svelte";
  import Field from "../../parts/Field.svelte";
  import Form from "../../parts/Form.svelte";
  import { voidItem } from "../../parts/recordMenu";
  import Rows, { type Column, type Presets } from "../../parts/Rows.svelte";
  import Save from "../../parts/Save.svelte";
  import Text from "../../parts/Text.svelte";
  import { Draft, type Values } from "../../state/draft.svelte";
  import { Live, Trial } from "../../state/live.svelte";
  import { joined, money } from "../../state/words";
  import DimensionRows from "./DimensionRows.svelte";
  import Results from "./Results.svelte";

  interface Props {
    estimate: string;
    /** With none, a new item. */
    id?: string;
    evaluating: boolean;
    onnext: () => void;
  }

  const { estimate, id: asked, evaluating, onnext }: Props = $props();
  const id = untrack(() => asked);
  const editing = new Live(() => call("editing", { kind: "pay-item", id }));
  const tables = new Live(() => call("rates", {}));
  const record = $derived(editing.value?.record);
  const draft = new Draft(
    () => record?.values ?? {},
    untrack(() => `pay-item:${id ?? estimate}`),
  );
  /** While dimensions are being typed, they give the quantity. */
  const isWorked = $derived(!!draft.changed.dimensions);
  const withQuantity = (values: Values): Values => (isWorked ? { ...values, quantity: "" } : values);
  const tried = new Trial(() =>
    call("try_pay_item", { estimate, id: id ?? draft.id, fields: withQuantity(draft.values) }),
  );
  const sides = $derived(
    (evaluating ? ["", "evaluated_"] : [""]).map((lead, at) => ({
      lead,
      worked: tried.error ? undefined : tried.value?.[at],
    })),
  );
  let first = $state<HTMLElement>();
  let offers: ItemOffer[] = [];

  function save(): Promise<unknown> {
    if (id)
      return editRecord({
        kind: "pay-item",
        id,
        fields: withQuantity(draft.changed),
        reason: evaluating ? "Evaluated" : "Estimated",
      });
    return addRecord({ kind: "pay-item", id: draft.id, fields: { ...withQuantity(draft.changed), estimate } });
  }

  /** Saves what is typed, and says whether that went well. */
  export async function commit(): Promise<boolean> {
    if (draft.isTouched) await draft.submit(save);
    return !draft.isTouched;
  }

  const begin = (): unknown => tick().then(() => first?.querySelector("input")?.focus());
  const onsave = async (): Promise<unknown> => (await commit()) && (id ? onnext() : begin());
  if (!id) begin();

  async function offer(text: string): Promise<string[]> {
    offers = await call("find_pay_items", { text }).catch(() => []);
    return offers.map(({ label }) => label);
  }

  function type(text: string): void {
    const values = offers.find(({ label }) => label === text)?.values ?? { item: text };
    for (const [name, value] of Object.entries(values)) draft.set(name, value);
  }

  function presets(kind: ResourceType): Presets {
    const rates = tables.value?.rates.filter(({ type }) => (type ?? kind) === kind) ?? [];
    const filled = rates.map(({ name, unit, rate }): [string, Values] =>
      kind === "materials" ? [joined(", per ", name, unit), { name, unit, unit_cost: rate }] : [name, { rate }],
    );
    return Object.fromEntries(filled);
  }

  function columns(kind: ResourceType, place: number): Column[] {
    const figures =
      kind === "materials"
        ? { quantity: "Quantity", unit_cost: "Unit cost" }
        : { count: kind === "labor" ? "Persons" : "Units", hours: "Hours", rate: "Rate" };
    const typed = sides.flatMap(({ lead, worked }): Column[] => [
      ...Object.entries(figures).map(([name, label], at, { length }) => ({
        name: lead + name,
        label: lead ? `Eval. ${label.toLowerCase()}` : label,
        width: at + 1 === length ? 80 : kind === "materials" ? 68 : 60,
        isFigure: true,
        usual: (row: Values) => row[name] || (length === 3 && at < 2 ? "1" : undefined),
      })),
      {
        name: `${lead}amount`,
        label: "Amount",
        width: 84,
        isFigure: true,
        shows: (at) => money(worked?.lines[place]?.[at]),
      },
    ]);
    return [
      { name: "name", label: "Name" },
      ...(kind === "materials" ? [{ name: "unit", label: "Unit", width: 52 }] : []),
      ...typed,
    ];
  }
</script>

<Form {draft} label="Unit price analysis" {onsave}>
  {#if record}<Contested conflicts={record.conflicts} />{/if}
  <div class="names" bind:this={first}>
    <Field name="item" label="Item no.">
      {#snippet children(control)}<Completer
          {...control}
          value={draft.get("item")}
          onchange={type}
          offer={id ? undefined : offer}
        />{/snippet}
    </Field>
    <Text name="description" label="Description" />
    <Text name="unit" label="Unit" from="pay-item" />
    {#if isWorked}
      <Field name="quantity" label="Quantity">
        {#snippet children(control)}<input
            {...control}
            class="input"
            readonly
            value={sides[0]?.worked?.worked_quantity ?? ""}
          />{/snippet}
      </Field>
    {:else}
      <Text name="quantity" label="Quantity" />
    {/if}
  </div>
  <DimensionRows worked={sides[0]?.worked} />
  <Rows name="labor" label="A. Labor" columns={columns("labor", 0)} presets={presets("labor")} />
  <Rows name="equipment" label="B. Equipment" columns={columns("equipment", 1)} presets={presets("equipment")} />
  <Results {sides} letters="ABCDE" />
  <Rows
    name="materials"
    label="F. Materials, for one {draft.get('unit') || 'unit'}"
    columns={columns("materials", 2)}
    presets={presets("materials")}
  />
  <Results {sides} letters="FGHIJK" />
  <details>
    <summary class="soft">Part and mark-ups</summary>
    <div class="pair">
      {#each editing.value?.fields.filter( ({ name }) => ["part", "class"].includes(name) ) ?? [] as field (field.name)}<Control
          kind="pay-item"
          {field}
        />{/each}
    </div>
  </details>
  {#snippet foot()}
    <Save label="Save, and the next" />
    <span class="grow figures worked" aria-live="polite">
      {#if tried.error}<span class="soft small">{tried.error.message}</span>{:else}<span class="soft">
          Total unit cost
        </span> <b>{sides.map(({ worked }) => money(worked?.rows[10])).join(" → ")}</b>{/if}
    </span>
    {#if record}
      {@const { label, run } = voidItem("pay-item", record, record.values.item ?? "", "Remove")}
      <button class="button quiet" type="button" onclick={run}>{label}</button>
    {/if}
  {/snippet}
</Form>

<style>
  .names {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr) 72px 88px;
    gap: var(--s2);
  }

  /* An offer is longer than an item's number. */
  .names > :global(:first-child ul) {
    width: 520px;
  }

  .worked {
    text-align: right;
  }
</style>
