<!-- The general editor: adds or corrects a record of any kind, with the fields that core describes. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { call } from "../api/call";
  import type { FieldOffer, Saved } from "../api/calls.gen";
  import { openRecord } from "../frame/records";
  import { desk } from "../state/desk.svelte";
  import { Draft, type Values } from "../state/draft.svelte";
  import { Live } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import { full } from "../state/time";
  import { toasts } from "../state/toasts.svelte";
  import { joined } from "../state/words";
  import Contested from "../stations/Contested.svelte";
  import Form from "./Form.svelte";
  import History from "./History.svelte";
  import Panel from "./Panel.svelte";
  import Place from "./Place.svelte";
  import { voidItem } from "./recordMenu";
  import Save from "./Save.svelte";
  import Select from "./Select.svelte";
  import Text from "./Text.svelte";
  import Tick from "./Tick.svelte";
  import Time from "./Time.svelte";

  interface Props {
    kind: string;
    title: string;
    /** With none, a new record. */
    id?: string;
    /** What a new record starts with. */
    start?: Values;
    /** Fields that `start` settles, and that are not shown. */
    hidden?: string[];
    /** Stands for the officer's reason, where a change is ordinary upkeep. */
    upkeep?: string;
    /** What voiding it is called. With `false` it cannot be voided. */
    removal?: string | false;
  }

  const { kind, title, id, start = {}, hidden = [], upkeep, removal = "Void" }: Props = $props();
  const editing = new Live(() => call("editing", { kind, id }));
  const record = $derived(editing.value?.record);
  const fields = $derived(editing.value?.fields.filter(({ name }) => !hidden.includes(name)) ?? []);

  function values(): Values {
    const stored = record?.values ?? start;
    const times = fields.filter(
      ({ name, control }) => ["time", "date"].includes(control) && /^\d{4}-/.test(stored[name] ?? ""),
    );
    return { ...stored, ...Object.fromEntries(times.map(({ name }) => [name, full(stored[name] ?? null)])) };
  }

  const draft = new Draft(
    values,
    untrack(() => `edit:${kind}:${id ?? JSON.stringify(start)}`),
  );
  const isReplacing = $derived(Object.keys(draft.changed).some((name) => record?.values[name]));
  const source = $derived((record?.values ?? start).message);

  function save(): Promise<Saved> {
    const { reason, ...changed } = draft.changed;
    if (id) return call("edit", { kind, id, fields: changed, reason: upkeep ?? reason });
    return call("add", { kind, id: draft.id, incident: desk.incident.id, fields: { ...start, ...changed } });
  }

  const onsave = (): Promise<void> =>
    draft.submit(
      save,
      ({ number, warning }) => (toasts.say(joined(". ", joined(" ", "Saved", number), warning)), place.close()),
    );
</script>

{#snippet control({ name, label, control, choices, required, hint: said }: FieldOffer)}
  {@const hint = said || undefined}
  {#if control === "choice"}
    <Select {name} {label} {hint} {choices} none={required ? "Choose…" : ""} />
  {:else if control === "place"}
    <Place {name} {label} {hint} from={kind} />
  {:else if control === "flag"}
    <Tick {name} {label} />
  {:else if control === "time" || control === "date"}
    <Time
      {name}
      {label}
      hint={draft.get(name) ? undefined : hint}
      placeholder={name === "at" ? "now" : ""}
      day={control === "date"}
    />
  {:else}
    <Text
      {name}
      {label}
      {hint}
      lines={control === "text" ? 3 : undefined}
      from={kind === "person" ? undefined : kind}
    />
  {/if}
{/snippet}

{#if editing.value}
  <Panel title={joined(" ", title, record?.number)}>
    {#snippet beside()}{#if record?.void}<span class="badge">Void</span>{/if}{/snippet}
    <Form {draft} label={title} {onsave}>
      {#if record}<Contested conflicts={record.conflicts} />{/if}
      {#each fields as field (field.name)}{@render control(field)}{/each}
      {#if isReplacing && !upkeep}
        <Text name="reason" label="Reason for the correction" hint="The original stays in view, struck through." />
      {/if}
      {#if record && source}
        <p>
          <button class="button" type="button" onclick={() => openRecord({ kind: "message", id: source })}>
            Message {record.shown.message}
          </button>
        </p>
      {/if}
      {#if record}<History {record} />{/if}
      {#snippet foot()}
        <Save />
        <span class="grow"></span>
        {#if record && removal}
          {@const { label, run } = voidItem(kind, record, record.number || title, removal)}
          <button class="button quiet" type="button" onclick={run}>{label}</button>
        {/if}
      {/snippet}
    </Form>
  </Panel>
{:else if editing.error}
  <Panel title="Not found" shape="box"><p class="body">{editing.error.message}</p></Panel>
{/if}
