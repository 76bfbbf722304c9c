<!-- The requests for funds, ranked: the eligible first, and then by score. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { call } from "../../api/call";
  import type { RequestBrief } from "../../api/calls.gen";
  import { said } from "../../features/funding/Decisions.svelte";
  import { editRequest } from "../../features/funding/editing";
  import Empty from "../../parts/Empty.svelte";
  import { chooseFile } from "../../parts/files";
  import FormsMenu from "../../parts/FormsMenu.svelte";
  import { desk } from "../../state/desk.svelte";
  import { work } from "../../state/jobs.svelte";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { Live } from "../../state/live.svelte";
  import { openRecord, showForm, takeUp } from "../../state/records";
  import { date } from "../../state/time";
  import { counted, joined, money } from "../../state/words";
  import Table from "../../parts/table/Table.svelte";
  import { moneyColumn, type Column } from "../../parts/table/columns";
  import Eligibility from "../../features/funding/Eligibility.svelte";

  const list = new Live(() => call("requests", { incident: desk.incident.id }));
  const open = ({ id, here, source }: RequestBrief): unknown =>
    here && !source ? openRecord({ kind: "request", id }) : takeUp("request", source || id);
  const own = $derived(list.value?.filter(({ here, source }) => here && !source).length ?? 0);
  const packAll = (): Promise<void> =>
    attempt(async () => {
      const folder = await call("pick_folder", {});
      if (!folder) return;
      const all = await work("Making the packages", "package_all", { folder, incident: desk.incident.id });
      const lacking = all.filter(({ missing }) => missing.length).length;
      const verdict = lacking
        ? `${counted(lacking, "lists", "list")} missing documents on the first page`
        : "Nothing is missing";
      const barred = all.filter(({ reasons }) => reasons.length).length;
      const notEligible = barred > 0 && `${counted(barred, "request is", "requests are")} not eligible`;
      toasts.show(joined(". ", `Saved ${counted(all.length, "package")}`, verdict, notEligible));
    });
  const attachPlans = (of: string[]): Promise<void> =>
    chooseFile(async (file) => {
      await call("attach_to_all", { of, what: "plans", file });
      toasts.show(`Attached to ${counted(of.length, "request")}`);
    });
  const columns: Column<RequestBrief>[] = [
    {
      label: "Priority",
      text: ({ bars, score }) => (bars.length ? "" : `${score.priority ?? ""}`),
      note: ({ score }) => score.total !== null && `Score ${score.total}`,
      width: "104px",
    },
    {
      label: "Project",
      text: ({ name }) => name,
      note: ({ office, fund, location }) => joined(" · ", office, fund.toUpperCase(), location),
      isMain: true,
    },
    {
      label: "Status",
      text: ({ is_withdrawn, bars }) => (is_withdrawn ? "Withdrawn" : bars.length ? "Not eligible" : "Eligible"),
      cell: eligibility,
      warnings: ({ needs_evaluation, doubts, is_withdrawn, missing }) => [
        needs_evaluation ? "Evaluate again" : doubts.length > 0 && !is_withdrawn && "Check the amount",
        missing > 0 && !is_withdrawn && `${counted(missing, "document")} missing`,
      ],
      note: ({ bars, submitted_on, due, decision, is_funded }) =>
        (decision ? said(decision) : is_funded ? "Funded" : bars[0]) ??
        (submitted_on ? `Submitted ${date(submitted_on)}` : `To be submitted by ${date(due)}`),
    },
    moneyColumn("Amount", ({ amount }) => amount, {
      note: ({ evaluated }) => evaluated && `${money(evaluated)} evaluated`,
      width: "190px",
    }),
  ];
</script>

{#snippet eligibility({ bars, is_withdrawn }: RequestBrief)}<Eligibility
    isEligible={!bars.length}
    isWithdrawn={is_withdrawn}
  />{/snippet}

<Table
  title="Requests for funds"
  subject={desk.incident.name}
  rows={list.value}
  {columns}
  key={({ id }) => id}
  {open}
  isVoid={({ is_withdrawn }) => is_withdrawn}
  editable={{
    kind: "request",
    id: ({ id, here, source }) => !!here && !source && id,
    fields: ["name", "location", "amount"],
    shared: ["fund", "justification", "no_earlier_works", "submitted_on"],
  }}
>
  {#snippet lead()}<span class="soft small grow">
      Ranked by the score of Table 5.1. To send requests up, issue form 16-01 from Forms.
    </span>{/snippet}
  {#snippet actions()}
    <FormsMenu group="Funding" />
    {#if list.value?.some(({ office }) => office)}<button class="button" onclick={() => showForm("decisions")}>
        Tell the offices…
      </button>{/if}
    {#if own > 1}<button class="button" onclick={packAll}>Package all…</button>{/if}
    <button class="button main" onclick={() => editRequest()}><Plus /> New request</button>
  {/snippet}
  {#snippet forTicked(ticked)}
    {@const of = ticked.flatMap(({ here, nature }) => (here && nature !== "clearing" ? here : []))}
    {#if of.length}<button class="button" onclick={() => attachPlans(of)}>Attach the plans…</button>{/if}
  {/snippet}
  {#snippet empty()}<Empty
      title="No request yet"
      text="Open a structure under Damage, make its estimate, and request funds from there."
    />{/snippet}
</Table>
