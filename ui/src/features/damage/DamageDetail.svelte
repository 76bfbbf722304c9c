<!-- One structure, and the way on from it: assessment, estimate, request. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { Cost } from "../../api/calls.gen";
  import Facts from "../../parts/Facts.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { Live } from "../../state/live.svelte";
  import { openRecord, showForm } from "../../state/records";
  import { date } from "../../state/time";
  import { withCurrency } from "../../state/money";
  import { capital, joined } from "../../state/words";
  import { editRequest, newEstimate } from "../funding/editing";
  import Thumbs from "../photos/Thumbs.svelte";
  import { assess, editDamage } from "./editing";

  const { id }: { id: string } = $props();
  const found = new Live(() => call("damage_detail", { id }));
</script>

{#snippet cost(title: string, { damage_cost, working }: Cost)}
  <section class="notice stack tight figures">
    <h2 class="row"><span class="grow">{title}</span>{damage_cost ? withCurrency(damage_cost) : "Not yet known"}</h2>
    {#each working as line, at (at)}<p class="small">{line}</p>{/each}
  </section>
{/snippet}

{#if found.value}
  {@const one = found.value}
  {@const { assessment, estimate, request } = one}
  <Panel title={one.name}>
    <div class="body stack">
      {#if one.doubt}<p class="notice amber">{one.doubt}</p>{/if}
      <Facts
        facts={{
          Office: one.office,
          Type: one.kind,
          Location: one.location,
          Damage: joined("\n", one.description, joined(", ", `${capital(one.category)} damaged`, one.measured)),
          Date: date(one.damaged_on, { year: "numeric" }),
          Needs: one.needs !== null && withCurrency(one.needs),
        }}
      />
      {@render cost("Damage cost", one)}
      {#if one.validated && assessment?.inspected_on}{@render cost(
          `As validated on ${date(assessment.inspected_on)}`,
          one.validated,
        )}{/if}
      <Thumbs site={id} photos={one.photos} incident={one.incident} />
      <p class="row wrap">
        <button class="button" onclick={() => editDamage(id)}>Correct or complete</button>
        <button class="button" onclick={() => showForm("assessment", id, { incident: one.incident })}>PCDA form</button>
        {#if one.closure}<button class="button" onclick={() => openRecord({ kind: "closure", id: one.closure })}>
            Closure
          </button>{/if}
      </p>
    </div>
    <div class="foot">
      <button class="button" class:main={!assessment} onclick={() => assess(id, one.infrastructure, assessment?.id)}>
        {assessment ? "Assessment" : "Assess…"}
      </button>
      <button
        class="button"
        class:main={assessment && !estimate}
        onclick={() => (estimate ? openRecord({ kind: "estimate", id: estimate }) : newEstimate(id))}
      >
        {estimate ? "Estimate" : "Make an estimate"}
      </button>
      <button
        class="button"
        class:main={assessment && estimate}
        onclick={() =>
          request ? openRecord({ kind: "request", id: request }) : editRequest(undefined, { damage: id })}
      >
        {request ? "Request" : "Request funds…"}
      </button>
    </div>
  </Panel>
{/if}
