<!-- One request: whether it is eligible, its score, and its documents. -->
<script lang="ts">
  import Package from "@lucide/svelte/icons/package";
  import { call } from "../../api/call";
  import { editOfAnyKind } from "../../api/records";
  import Ask from "../../parts/Ask.svelte";
  import Facts from "../../parts/Facts.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { work } from "../../state/jobs.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord, showForm } from "../../state/records";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { withCurrency } from "../../state/money";
  import { counted, fileName, joined } from "../../state/words";
  import Decisions from "./Decisions.svelte";
  import Documents from "./Documents.svelte";
  import { editRequest, editWorked, evaluate, newEstimate } from "./editing";
  import Eligibility from "./Eligibility.svelte";
  import Verdict from "./Verdict.svelte";

  const EVALUATION = "dpwh-16-26";
  const { id }: { id: string } = $props();
  const found = new Live(() => call("request", { id }));

  function show(form: string): void {
    const about = desk.overview.forms.find((offered) => offered.id === form)?.about;
    if (!about) return place.showReport({ form, incident: found.value?.request.incident });
    const record = about === "estimate" ? found.value?.estimate : about === "damage" ? found.value?.damage?.id : id;
    if (record) place.showReport({ form, record, incident: found.value?.request.incident });
    else toasts.show(`It has no ${about} yet`);
  }

  function revise(from: string | null, to: string): void {
    place.open(Ask, {
      title: "Revise the request",
      explanation: `It was submitted for ${withCurrency(from)}, and will ask for ${withCurrency(to)}. The change is written in the log. Then report the request again.`,
      field: { name: "reason", label: "Reason" },
      action: "Revise it",
      save: (reason: string) => call("revise_request", { request: id, reason }),
    });
  }

  const setReturned = (returned: string, reason: string): Promise<unknown> =>
    editOfAnyKind({ kind: "request", id, fields: { returned }, reason });

  function giveBack(office: string): void {
    place.open(Ask, {
      title: `Return it to ${office}`,
      explanation: "It is not endorsed while it is returned. Then choose Tell the offices, on Requests.",
      field: { name: "returned", label: "Remarks" },
      action: "Return it",
      save: async (remarks: string) => {
        if (!remarks.trim()) throw { code: "refused", field: "returned", message: "Say why it is returned." };
        await setReturned(remarks, "Returned");
      },
    });
  }

  function pack(name: string): Promise<void> {
    return attempt(async () => {
      const file = await call("pick_new_file", { name: name.slice(0, 80), kind: "ZIP archive", ending: "zip" });
      if (!file) return;
      const { files, missing } = await work("Making the package", "package", { file, request: id });
      toasts.show(
        joined(
          ". ",
          `Saved ${fileName(file)}: ${counted(files, "file")}`,
          missing.length ? `${missing.length} missing, listed on its first page` : "Nothing is missing",
        ),
      );
    });
  }
</script>

{#if found.value}
  {@const { request, damage, estimate, project, amount, evaluated, checks, score, documents } = found.value}
  {@const { doubts, revised, outdated_from, is_withdrawn, decisions } = found.value}
  {@const isEligible = checks.every(({ is_met }) => is_met)}
  <Panel title={request.name} shape="wide">
    {#snippet beside()}<Eligibility {isEligible} isWithdrawn={is_withdrawn} />{/snippet}
    <div class="body pair">
      <div class="stack">
        <Decisions {decisions} />
        {#each doubts as doubt (doubt)}<p class="notice amber">{doubt}</p>{/each}
        {#if revised || outdated_from}
          <p class="row wrap">
            {#if revised}<button class="button" onclick={() => revise(amount, revised)}>
                Revise the request…
              </button>{/if}
            {#if outdated_from}
              <button class="button" onclick={() => attempt(() => call("confirm_evaluation", { id }))}>
                The evaluation is still right
              </button>
            {/if}
          </p>
        {/if}
        <Facts
          facts={{
            Office: request.office,
            Amount: amount ? `${withCurrency(amount)} from the ${request.fund.toUpperCase()}` : "Not yet known",
            "First asked": request.first_amount !== null && withCurrency(request.first_amount),
            "Passed on by": request.endorsement,
            "As evaluated": evaluated !== null && withCurrency(evaluated),
            Scope: request.scope,
            Justification: request.justification,
            Recommendation: request.recommendation,
          }}
        />
        <p class="row wrap">
          <button class="button" onclick={() => editRequest(id)}>Edit</button>
          {#if damage}
            <button class="button" onclick={() => openRecord({ kind: "damage", id: damage.id })}>Damage</button>
            <button
              class="button"
              onclick={() => (estimate ? openRecord({ kind: "estimate", id: estimate }) : newEstimate(damage.id))}
            >
              {estimate ? "Estimate" : "Make an estimate"}
            </button>
            {#if !found.value.is_reported && !request.source}<button class="button" onclick={() => showForm("damage")}>
                Damage report
              </button>{/if}
          {/if}
        </p>
        <section class="stack tight">
          <h2 class="caption">Eligibility</h2>
          {#each checks as { is_met, text } (text)}<Verdict isMet={is_met}>{text}</Verdict>{/each}
        </section>
        <section class="stack tight figures">
          <h2 class="caption">Score</h2>
          {#each score.lines as [what, answer, points] (what)}
            <p class="row"><span class="grow"><span class="soft">{what}:</span> {answer}</span>{points ?? "–"}</p>
          {/each}
          {#if score.total !== null}<p class="row">
              <b class="grow">Priority {score.priority}</b><b>{score.total}</b>
            </p>{/if}
        </section>
      </div>
      <Documents of={id} {documents} {show} />
    </div>
    <div class="foot">
      <button class="button main" onclick={() => pack(request.name)}><Package /> Make the package…</button>
      <span class="grow"></span>
      {#if request.returned}
        <button class="button" onclick={() => attempt(() => setReturned("", "No longer returned"))}>
          Cancel the return
        </button>
      {:else if request.source && !project}
        <button class="button" onclick={() => giveBack(request.office)}>Return…</button>
      {/if}
      <button class="button" onclick={() => evaluate(id)}>Evaluate…</button>
      <button class="button" onclick={() => show(EVALUATION)}>Evaluation form</button>
      <button
        class="button"
        onclick={() =>
          project
            ? openRecord({ kind: "project", id: project })
            : editWorked("project", "The funded project", undefined, { request: id })}
      >
        {project ? "Project" : "It is funded…"}
      </button>
    </div>
  </Panel>
{/if}

<style>
  .pair {
    gap: var(--s6);
  }
</style>
