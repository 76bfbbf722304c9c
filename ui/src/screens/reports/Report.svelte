<!-- One form: its real PDF, beside its choices and what it still lacks. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { call } from "../../api/call";
  import type { FormOffer, ReportRequest } from "../../api/calls.gen";
  import Counted from "../../features/sending/Counted.svelte";
  import Send from "../../features/sending/Send.svelte";
  import Ask from "../../parts/Ask.svelte";
  import Facts from "../../parts/Facts.svelte";
  import Form from "../../parts/Form.svelte";
  import Link from "../../parts/Link.svelte";
  import Text from "../../parts/Text.svelte";
  import Tick from "../../parts/Tick.svelte";
  import Time from "../../parts/Time.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft, textsOf } from "../../state/draft.svelte";
  import { work } from "../../state/jobs.svelte";
  import { Live } from "../../state/live.svelte";
  import { names } from "../../state/people";
  import { place } from "../../state/place.svelte";
  import { full } from "../../state/time";
  import { toasts } from "../../state/toasts.svelte";
  import { joined } from "../../state/words";
  import Gaps from "./Gaps.svelte";
  import Issued from "./Issued.svelte";
  import { beforeIssuing, SIGNER, typedNumber, typedUnder } from "./issuing";
  import OwnNumber from "./OwnNumber.svelte";
  import PreviewBeside from "./PreviewBeside.svelte";
  import { Previewing } from "./previewing.svelte";
  import { sortedGaps } from "./remedies";
  import Timing from "./Timing.svelte";
  import Wording from "./Wording.svelte";

  const TEXT = "text:";

  const { form, asked }: { form: FormOffer; asked: ReportRequest } = $props();
  const incident = $derived(asked.incident ?? desk.incident.id);
  const isNumbered = $derived(form.covers === "situation" && !asked.record);
  const subjects = new Live(() =>
    form.about
      ? call("names", { kind: form.about, incident: form.about === "project" ? undefined : incident })
      : undefined,
  );
  const all = new Live(() => call("issued_reports", { incident }));
  const issued = $derived((all.value ?? []).filter((report) => report.form === form.id));
  let frozen = $state(untrack(() => asked.issued));
  const shown = $derived(issued.find(({ id }) => id === frozen));

  const draft: Draft = new Draft(
    () => ({
      ...textsOf(asked),
      ...Object.fromEntries(signers.map(({ line, name }) => [SIGNER + line, name])),
      ...Object.fromEntries(texts.map(({ name, written }) => [TEXT + name, written])),
    }),
    untrack(() => (isNumbered && !asked.office ? `report:${form.id}:${incident}` : undefined)),
    ["as_of", "cut_off", "map_frame", "number"],
  );
  const request: ReportRequest = $derived.by(() => {
    if (frozen) return { form: form.id, incident, issued: frozen };
    if (asked.office) return { form: form.id, incident, office: asked.office };
    const typed = { ...textsOf(asked), ...draft.typed };
    if (typed.blank) return { form: form.id, blank: true };
    const given = (name: string): string | undefined => typed[name]?.trim() || undefined;
    return {
      form: form.id,
      incident,
      ...Object.fromEntries(
        ["record", "from", "until", "as_of", "cut_off", "amends", "reason", "map_frame"].map((name) => [
          name,
          given(name),
        ]),
      ),
      final: typed.final === undefined ? undefined : !!typed.final,
      number: typedNumber(typed.number),
      signers: typedUnder(typed, SIGNER),
      texts: typedUnder(typed, TEXT),
    };
  });
  const preview = new Previewing("preview", () => request);
  const report = $derived(preview.value?.report);
  const signers = $derived(report?.signers ?? []);
  const texts = $derived(report?.texts ?? []);
  const { checks, missing, leftOut } = $derived(sortedGaps(report?.gaps));

  function issue(): void {
    const report = preview.current?.report;
    if (!report) return;
    // The cut-off that was on view is the one issued for, however long the question stays open.
    const sent = report.cut_off ? { ...request, cut_off: report.cut_off } : request;
    place.open(Ask, {
      title: `Issue ${report.title}`,
      explanation: joined(
        "\n\n",
        "It is saved under this number, with the names of those who sign. To change it later, you must amend it.",
        beforeIssuing(report, !!request.amends),
      ),
      action: "Issue",
      save: async (_: string, id: string) => {
        const { title } = await work("Issuing", "issue", { report: sent, id });
        draft.clear();
        frozen = id;
        // The next report must not answer the cut-off that this screen was opened for.
        if (asked.cut_off) draft.set("cut_off", "");
        toasts.show(`${title} is issued`);
      },
    });
  }

  function amend(id: string, isFinal: boolean): void {
    draft.clear();
    draft.set("as_of", "");
    draft.set("cut_off", "");
    draft.set("amends", id);
    draft.set("final", isFinal ? "yes" : "");
    frozen = undefined;
  }
</script>

{#snippet issuing()}
  <button class="button main grow" type="button" disabled={!preview.current} onclick={issue}>Issue…</button>
  {#if request.amends}<button class="button" type="button" onclick={() => (draft.clear(), draft.set("cut_off", ""))}>
      Do not amend
    </button>{/if}
{/snippet}

{#snippet signing()}
  {#each signers as { line, label } (line)}<Text name={SIGNER + line} {label} offer={names} />{/each}
  {#if texts.length}
    <button class="button" type="button" onclick={() => place.open(Wording, { draft, texts, prefix: TEXT })}>
      Edit the text…
    </button>
  {/if}
{/snippet}

<PreviewBeside {preview} {request}>
  <Form
    {draft}
    label={form.title}
    foot={isNumbered && !frozen && !asked.office && !request.blank ? issuing : undefined}
  >
    <h2>{asked.office ?? (isNumbered && !request.blank ? (report?.title ?? "") : form.title)}</h2>
    {#if shown}
      <p class="soft">Issued. Every reprint is the same.</p>
      {#if shown.amended_by}<p class="notice amber"><b>Superseded</b> by {shown.amended_by}.</p>{/if}
      <Counted report={shown} />
      {#if shown.superseded_by}<p class="notice amber">
          Another workstation's report with this number counts instead.
        </p>{/if}
      <Facts
        facts={{
          "As of": full(shown.as_of),
          "Cut-off": full(shown.cut_off),
          Issued: full(shown.at),
          "Amended for": shown.reason,
        }}
      />
      <button class="button main" type="button" onclick={() => place.open(Send, { id: shown.id })}>Send…</button>
      <div class="row wrap">
        <button class="button" type="button" onclick={() => amend(shown.id, shown.final)}>Amend</button>
        <button class="button" type="button" onclick={() => (frozen = undefined)}>Prepare the next</button>
      </div>
    {:else if asked.office}
      <p class="soft">
        This is the office's newest report, as recorded here. The office can import this workbook and continue from it.
      </p>
      <button class="button" type="button" onclick={() => place.go("offices")}>Back to the offices</button>
    {:else if !frozen}
      {#if request.blank}
        <p class="soft">The empty form, to fill in by hand when there is no power.</p>
      {:else if form.about && !isNumbered}
        <Link
          name="record"
          label="Which {desk.overview.registers.find(({ id }) => id === form.about)?.noun ?? form.about}"
          none="The newest"
          choices={subjects.value ?? []}
        />
        {@render signing()}
      {:else if isNumbered}
        {#if request.amends}<Text
            name="reason"
            label="Reason for the amendment"
            hint="Correct the records first. The amendment prints the corrected records."
          />{/if}
        <Timing {report} isMonthly={form.is_monthly} isAmendment={!!request.amends} />
        <Gaps title="Left out" gaps={leftOut} />
        <Gaps title="Check before signing" gaps={checks} />
        {@render signing()}
        {#if !request.amends && !form.is_monthly}<OwnNumber />{/if}
        {#if ["closures", "damage", "losses"].includes(form.data) || (form.data === "boards" && form.is_consolidated)}<Tick
            name="final"
            label="The final report of this incident"
          />{/if}

        {#if request.final}<Gaps
            title="To be final, each needs an alternate route, an expected opening or repair works"
            gaps={report?.final_bars ?? []}
          />{/if}
      {:else if form.covers === "month"}
        {#if !request.record}<Text name="from" label="Month" placeholder="this one" />{/if}
      {:else if form.covers !== "office"}
        {#if form.data === "message"}<Text
            name="record"
            label="Message number"
            placeholder="the newest, or all in the period below"
          />{/if}
        <Time name="from" label="From" placeholder="the start" />
        <Time name="until" label="Until" placeholder="now" />
      {/if}
      {#if request.map_frame}
        <p class="small soft">
          The map shows the area that you chose. <button
            class="link"
            type="button"
            onclick={() => draft.set("map_frame", "")}
          >
            Show every site
          </button>
        </p>
      {/if}
      {#if !isNumbered}<Gaps title="Left out" gaps={leftOut} /><Gaps title="Check before signing" gaps={checks} />{/if}
      <Gaps title="Still missing" gaps={missing} />
      <Tick name="blank" label="Blank form" />
    {/if}
    {#if !asked.office}<Issued reports={issued} chosen={frozen} onchoose={(id) => (frozen = id)} />{/if}
  </Form>
</PreviewBeside>
