<script lang="ts">
  import Printer from "@lucide/svelte/icons/printer";
  import type { RegisterPage } from "../../api/calls.gen";
  import { editLine, takeStep } from "../../features/registers/editing";
  import Menu from "../../parts/Menu.svelte";
  import Struck from "../../parts/Struck.svelte";
  import { desk } from "../../state/desk.svelte";
  import { place } from "../../state/place.svelte";
  import { brief } from "../../state/time";

  const { kind, page }: { kind: string; page: RegisterPage } = $props();
  const { columns, fields, updates } = $derived(page);
  /** Under how things stand come the updates that make it so. */
  const lines = $derived(
    updates.length
      ? [
          ...page.lines
            .filter((line) => !line.void)
            .map((line) => ({ ...line, group: "As it stands now", isPresent: true })),
          ...updates.map((line) => ({ ...line, group: "Updates, each with only what it says", isPresent: false })),
        ]
      : page.lines.map((line) => ({ ...line, isPresent: false })),
  );
  const register = $derived(desk.overview.registers.find(({ id }) => id === kind));
  const forms = $derived(desk.overview.forms.filter(({ about }) => about === kind));
  const hasSteps = $derived(!!register?.later.length);
  const control = (name: string): string => fields.find((field) => field.name === name)?.control ?? "";
  /** A column of prose is as wide as three others. */
  const shares = $derived(
    columns.reduce((sum, { value }) => sum + (control(value) === "text" ? 3 : 1), hasSteps ? 4 : 1.5),
  );
  const isLog = $derived(!register?.is_board && columns.every(({ value }) => value !== "at"));
</script>

<table class="table" style:--prose-width="{300 / shares}%">
  <thead>
    <tr>
      <th class="number">No.</th>
      {#each columns as { value, label } (value)}<th class="of-{control(value)}">{label}</th>{/each}
      {#if hasSteps}<th class="steps">Next</th>{/if}
      {#if forms.length}<td class="print"></td>{/if}
    </tr>
  </thead>
  <tbody>
    {#each lines as line, at (`${line.isPresent} ${line.id}`)}
      {#if line.group && line.group !== lines[at - 1]?.group}
        <tr>
          <th class="group" colspan={1 + columns.length + Number(hasSteps) + Number(!!forms.length)}>{line.group}</th>
        </tr>
      {/if}
      <tr
        class:opens={!line.office}
        class:void-row={line.void}
        onclick={() => line.office || editLine(kind, line.isPresent ? undefined : line.id)}
      >
        <td>
          {#if line.office}
            <p class="soft small">{line.office}</p>
          {:else}
            <p><button class="figures"><b>{line.isPresent ? "Now" : line.number}</b></button></p>
            {#if isLog || (updates.length && columns.every(({ value }) => value !== "at"))}<p class="soft small">
                {brief(line.values.at ?? line.recorded_at)}
              </p>{/if}
          {/if}
          {#if line.badge}<span class="badge {line.tone}">
              {line.badge}
            </span>{:else if line.open && !register?.is_board}<span class="badge amber">Open</span>{/if}
        </td>
        {#each columns as { value } (value)}
          {@const time = control(value).endsWith("time") && line.values[value]}
          <td class="prose of-{control(value)}">
            <Struck
              corrections={(register?.is_board && (!updates.length || line.isPresent)) || time ? [] : line.corrections}
              field={value}
              now={time ? brief(time) : (line.shown[value] ?? "")}
            />
          </td>
        {/each}
        {#if hasSteps}
          <td onclick={(event) => event.stopPropagation()}>
            <p class="row wrap">
              {#each line.steps as step (step.stamps)}
                <button
                  class="button"
                  aria-label="{step.label}: {line.gist}"
                  onclick={() => takeStep(kind, line, step)}
                >
                  {step.label}{step.asks.length ? "…" : ""}
                </button>
              {/each}
            </p>
          </td>
        {/if}
        {#if forms.length}
          <td onclick={(event) => event.stopPropagation()}>
            {#if !line.office}
              <Menu
                title="Print {line.number}"
                items={forms.map(({ id, title }) => ({
                  label: title,
                  run: () => place.showReport({ form: id, record: line.id }),
                }))}
              >
                <Printer />
              </Menu>
            {/if}
          </td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .table {
    table-layout: auto;
  }

  .table :is(td, th) {
    overflow-wrap: break-word;
    vertical-align: baseline;
  }

  .number {
    width: 136px;
  }
  .steps {
    width: 204px;
  }
  .print {
    width: 68px;
  }
  .group {
    background: var(--ground);
    font-size: var(--small);
  }
  .badge {
    white-space: normal;
  }
  .wrap {
    gap: var(--s1);
  }
  .button {
    height: 26px;
    font-size: var(--small);
  }
  .of-amount {
    font-variant-numeric: tabular-nums;
  }
  @media (min-width: 1101px) {
    .of-text {
      width: var(--prose-width);
    }
    .of-time,
    .of-coming_time,
    .of-amount {
      width: 88px;
    }
  }
  @media (max-width: 1100px) {
    .steps,
    .number {
      width: auto;
    }
  }
</style>
