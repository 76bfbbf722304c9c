<script lang="ts">
  import { call } from "../../api/call";
  import Editor from "../../parts/Editor.svelte";
  import Facts from "../../parts/Facts.svelte";
  import Menu from "../../parts/Menu.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { showForm } from "../../state/records";
  import { date } from "../../state/time";
  import { withCurrency } from "../../state/money";
  import { capital, joined } from "../../state/words";
  import Thumbs from "../photos/Thumbs.svelte";
  import { editWorked } from "./editing";

  const { id: project }: { id: string } = $props();
  const found = new Live(() => call("project", { id: project }));
  const forms = $derived(desk.overview.forms.filter(({ about }) => about === "project"));
  const day = (on: string | null): string => (on ? date(on, { year: "numeric" }) : "");
  const enter = (kind: string, id?: string): void =>
    place.open(Editor, { kind, id, start: { project }, hidden: ["project"], title: capital(kind), worked: true });
</script>

{#snippet entry(kind: string, id: string, on: string | null, told: string)}
  <button class="pick facts" onclick={() => enter(kind, id)}>
    <time class="soft">{day(on)}</time><span>{told}</span>
  </button>
{/snippet}

{#if found.value}
  {@const one = found.value}
  <Panel title={one.name}>
    {#snippet beside()}<span class="badge">{one.status}</span>{/snippet}
    <div class="body stack">
      <Facts
        facts={{
          Office: one.office,
          Appropriation: joined(", ", withCurrency(one.appropriation), one.fund.toUpperCase(), one.advice_number),
          "Obligate by": !one.obligated_on && day(one.obligate_by),
          Obligated: day(one.obligated_on),
          Contractor: one.contractor,
          Accomplished:
            one.actual !== null && joined(" of ", `${one.actual}%`, one.planned && `${one.planned}% planned`),
          Slippage: one.slippage !== null && `${one.slippage}%`,
          Disbursed: `${withCurrency(one.disbursed)}, ${one.disbursed_percent}%`,
          Balance: withCurrency(one.balance),
        }}
      />
      <Thumbs site={project} photos={one.photos} incident={one.incident} />
      {#if one.progress.length}<h2 class="caption">Progress</h2>{/if}
      {#each one.progress as { id, as_of, actual, disbursed, remarks } (id)}
        {@render entry(
          "progress",
          id,
          as_of,
          joined(" · ", actual && `${actual}%`, disbursed && `${withCurrency(disbursed)} paid`, remarks),
        )}
      {/each}
      {#if one.validations.length}<h2 class="caption">Validations</h2>{/if}
      {#each one.validations as { id, inspected_on, actual, findings } (id)}
        {@render entry("validation", id, inspected_on, joined(" · ", actual && `${actual}%`, findings))}
      {/each}
    </div>
    <div class="foot">
      {#if !one.source}<button class="button main" onclick={() => enter("progress")}>Enter progress…</button>{/if}
      <button class="button" onclick={() => enter("validation")}>Validate…</button>
      <button class="button" onclick={() => editWorked("project", "Project", project)}>Edit</button>
      <span class="grow"></span>
      <Menu
        title="Its forms"
        items={forms.map(({ short_title, data }) => ({
          label: short_title,
          run: () => showForm(data, project, { incident: one.incident }),
        }))}
      >
        Forms
      </Menu>
    </div>
  </Panel>
{/if}

<style>
  .pick {
    display: grid;
  }
</style>
