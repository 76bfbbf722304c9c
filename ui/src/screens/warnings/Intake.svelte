<!-- The source, what was understood of it, and what follows from that. -->
<script lang="ts">
  import FileInput from "@lucide/svelte/icons/file-input";
  import { untrack } from "svelte";
  import { call, failure } from "../../api/call";
  import type { BulletinSource, FieldOffer } from "../../api/calls.gen";
  import Declare from "../../features/deadlines/Declare.svelte";
  import { hand } from "../../features/warnings/hand.svelte";
  import WarningDetail from "../../features/warnings/WarningDetail.svelte";
  import Control from "../../parts/Control.svelte";
  import Form from "../../parts/Form.svelte";
  import Save from "../../parts/Save.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft, type Values } from "../../state/draft.svelte";
  import { Trial } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { full, isTime } from "../../state/time";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { counted } from "../../state/words";
  import Advice, { chosenOffers } from "./Advice.svelte";

  const { fields, id, start }: { fields: FieldOffer[]; id?: string; start: Values } = $props();

  /** Where the draft keeps what the reader made of the source. */
  const AS_READ = "as-read";
  const names = $derived(fields.map(({ name }) => name));
  /** `received` keeps the seconds, which the time to sending is counted in. */
  const spelled = (values: Values): Values => ({
    ...Object.fromEntries(
      fields.map(({ name, control }) => [name, isTime(control) ? full(values[name] || null) : (values[name] ?? "")]),
    ),
    received: values.at ?? "",
  });
  const draft = new Draft(
    () => ({ ...spelled(start), source: start.source ?? "" }),
    untrack(() => `bulletin:${id ?? "new"}`),
  );
  const isShown = ({ when }: FieldOffer): boolean => !when || when[1].includes(draft.get(when[0]));

  function given(): Values {
    const shown = fields.filter((field) => field.when?.[0] === "" || isShown(field)).map(({ name }) => name);
    const values = Object.fromEntries(names.map((name) => [name, shown.includes(name) ? draft.get(name) : ""]));
    const received = draft.get("received");
    return received && values.at === full(received) ? { ...values, at: received } : values;
  }

  const counsel = new Trial(() =>
    draft.get("hazard") ? call("advise_bulletin", { id: id ?? draft.id, fields: given() }) : undefined,
  );
  const advice = $derived(counsel.error ? undefined : counsel.value?.advice);
  const alert = $derived(counsel.error ? undefined : counsel.value?.alert);
  const wanted = $derived(advice ? chosenOffers(advice, draft.values) : []);

  let reading = 0;
  /** After an edit of the source, a field that still reads as before keeps what the officer has made of it. */
  async function read(source: BulletinSource, isEdit = false): Promise<void> {
    const mine = ++reading;
    try {
      const { text, values } = await call("read_bulletin", source);
      if (mine !== reading) return;
      const understood = text.trim() ? spelled(values) : {};
      if (!isEdit || !text.trim()) draft.clear();
      const before = JSON.parse(draft.get(AS_READ) || "{}") as Values;
      for (const [name, value] of Object.entries(understood)) {
        const isReceipt = name === "at" || name === "received";
        if (!(name in before) || (value !== before[name] && !isReceipt)) draft.set(name, value);
      }
      draft.set(AS_READ, text.trim() && JSON.stringify(understood));
      draft.set("source", text);
    } catch (thrown) {
      if (mine === reading) draft.error = { ...failure(thrown), field: null };
    }
  }

  /** Typing over the whole source begins another bulletin. */
  let isReplacing = false;

  function onbeforeinput({ currentTarget: area }: { currentTarget: HTMLTextAreaElement }): void {
    isReplacing = area.selectionEnd - area.selectionStart === area.value.length;
  }

  function type(text: string, isEdit = !isReplacing): void {
    if (!isEdit) draft.clear();
    draft.set("source", text);
    void read({ text }, true);
  }

  /** A bulletin that is pasted anywhere but into a field replaces the one in hand. */
  function onpaste(event: ClipboardEvent): void {
    const isInField = event.target instanceof Element && event.target.matches("input, textarea");
    if (!id && !isInField && !place.panels.length) type(event.clipboardData?.getData("text/plain") ?? "", false);
  }

  $effect(() => {
    const { file } = hand;
    if (!file || id) return;
    hand.file = undefined;
    void draft.restored.then(() => read({ file }));
  });

  const choose = (): Promise<void> =>
    attempt(async () => {
      hand.file =
        (await call("pick_file", {
          title: "Read a bulletin",
          kind: "Bulletins",
          endings: ["pdf", "txt", "cap", "xml"],
        })) ?? undefined;
    });

  /** Goes on to the repeat spots under a cyclone's signals, if there are any. */
  const showSpotsUnder = (bulletin: string): Promise<void> =>
    attempt(async () => {
      const found = desk.has("roads") && (await call("spots_under_signals", { incident: desk.working.id, bulletin }));
      // An open panel stays: it may be asking about the alert level.
      if (found && found.spots.length) [place.screen, place.tabs.network] = ["network", "signals"];
    });

  function save(offer?: typeof alert): Promise<void> {
    const taken = {
      id: id ?? draft.id,
      fields: given(),
      text: draft.get("source"),
      incident: desk.working.id,
      draft: wanted,
    };
    const isCyclone = draft.get("hazard") === "wind_signal";
    return draft.submit(
      () => call("take_bulletin", taken),
      ([first]) => {
        if (first) place.go("warnings", "messages");
        else toasts.show("The bulletin is logged");
        if (!first && isCyclone) void showSpotsUnder(taken.id);
        hand.id = undefined;
        if (first) place.open(WarningDetail, { id: first });
        else if (offer) place.open(Declare, { start: { level: offer.level.value, reason: offer.reason } });
      },
    );
  }
</script>

<svelte:window {onpaste} />

<Form {draft} label="Bulletin" onsave={() => save()}>
  <div class="three">
    <section class="stack tight">
      <h2 class="caption"><label for="source">Source</label></h2>
      <textarea
        id="source"
        name="source"
        class="input small"
        readonly={!!id}
        {onbeforeinput}
        placeholder="Paste a CAP alert or a bulletin of PAGASA or PHIVOLCS, or drop its file here. For anything else, choose the hazard."
        bind:value={() => draft.get("source"), type}
        {@attach (area) => area.focus()}></textarea>
      {#if !id}<button class="button" type="button" onclick={choose}><FileInput /> Read a file…</button>{/if}
    </section>
    <section class="stack scrolls">
      <h2 class="caption">What was understood</h2>
      {#if draft.get("doubts")}
        <div class="notice amber stack tight">
          <p class="prose">{draft.get("doubts")}</p>
          <button class="link" type="button" onclick={() => draft.set("doubts", "")}>
            I have checked the form against the source
          </button>
        </div>
      {/if}
      {#each fields.filter(isShown) as field (field.name)}<Control kind="bulletin" {field} />{/each}
    </section>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <section class="stack scrolls" tabindex="0" aria-label="Advice" aria-live="polite">
      <h2 class="caption">Advice</h2>
      {#if counsel.error}
        <p class="notice amber">{counsel.error.message}</p>
      {:else if advice}
        <Advice {advice} />
      {:else if alert}
        <p class="notice {alert.level.tone}">
          It calls for <b>{alert.level.label}</b>. The office is at {desk.overview.alert.level.label}.
        </p>
        <button class="button" type="button" onclick={() => save(alert)}>
          Log it, and declare {alert.level.label}…
        </button>
      {:else}
        <p class="soft">
          {counsel.value ? "It calls for no change of the alert level." : "Choose the hazard to see the advice."}
        </p>
      {/if}
    </section>
  </div>
  {#snippet foot()}
    <Save label={wanted.length ? `Draft ${counted(wanted.length, "message")}` : id ? "Save" : "Log the bulletin"} />
    {#if id}<button class="button" type="button" onclick={() => (hand.id = undefined)}>Read another</button>{/if}
    {#if advice}<span class="soft small">Nothing is sent until a person approves it and passes it on.</span>{/if}
  {/snippet}
</Form>

<style>
  .three {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: minmax(0, 1fr) / repeat(3, minmax(0, 1fr));
  }
  section {
    padding: var(--s3) var(--s4);
    outline-offset: -2px;
  }
  section + section {
    border-left: 1px solid var(--line);
  }
  .scrolls {
    overflow: auto;
  }
  .scrolls :global(textarea) {
    min-height: 74px;
  }
  #source {
    flex: 1;
    margin-block: var(--s2);
    font-size: var(--small);
    resize: none;
  }
</style>
