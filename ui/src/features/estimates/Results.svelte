<!-- Some of a DUPA's lettered rows, with the figure that is typed in each. -->
<script lang="ts">
  import type { TriedSide } from "../../api/calls.gen";
  import { moveInGrid } from "../../parts/grid";
  import { formDraft } from "../../state/draft.svelte";
  import { money } from "../../state/words";

  const ROWS: [letter: string, label: string, field?: string][] = [
    ["A", "Labor"],
    ["B", "Equipment, with minor tools at this % of labor", "minor_tools_percent"],
    ["C", "Total for an hour"],
    ["D", "Output per hour", "output"],
    ["E", "C ÷ D"],
    ["F", "Materials"],
    ["G", "Direct unit cost"],
    ["H", "OCM, %", "ocm_percent"],
    ["I", "Contractor's profit, %", "profit_percent"],
    ["J", "VAT, %", "vat_percent"],
    ["K", "Total unit cost"],
  ];

  const { sides, letters }: { sides: { lead: string; worked?: TriedSide }[]; letters: string } = $props();
  const draft = formDraft();
  const refusal = $derived(
    ROWS.some(([letter, , field]) => letters.includes(letter) && field && draft().error?.field?.endsWith(field))
      ? draft().error
      : undefined,
  );
  const usual = (letter: string, field: string, worked?: TriedSide): string =>
    worked?.percents["HIJ".indexOf(letter)] ?? (draft().get(field) || (letter === "D" ? "1" : ""));
</script>

<div>
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <table class="table cells figures" onkeydown={moveInGrid}>
    <colgroup>
      <col />
      {#each sides as { lead } (lead)}<col class="typed" /><col class="sum" />{/each}
      <col class="last" />
    </colgroup>
    {#if sides.length > 1}
      <thead>
        <tr>
          <td></td><th class="right" colspan="2">As Submitted</th><th class="right" colspan="2">As Evaluated</th><td
          ></td>
        </tr>
      </thead>
    {/if}
    <tbody>
      {#each ROWS as [letter, label, field], place (letter)}
        {#if letters.includes(letter)}
          <tr class:strong={"GK".includes(letter)}>
            <th scope="row">{letter}. {label}</th>
            {#each sides as { lead, worked } (lead)}
              <td class="right">
                {#if field}
                  {@const name = lead + field}
                  <input
                    class="input"
                    {name}
                    aria-label="{label}{lead && ', as evaluated'}"
                    aria-invalid={refusal?.field === name}
                    placeholder={usual(letter, field, worked)}
                    bind:value={() => draft().get(name), (value) => draft().set(name, value)}
                  />
                {/if}
              </td>
              <td class="right">{letter === "D" ? "" : money(worked?.rows[place])}</td>
            {/each}
            <td></td>
          </tr>
        {/if}
      {/each}
    </tbody>
  </table>
  {#if refusal}<p class="notice red small" role="alert">{refusal.message}</p>{/if}
</div>

<style>
  tbody th {
    font-weight: 400;
  }

  .strong > * {
    font-weight: 650;
  }

  .typed {
    width: 72px;
  }

  .sum {
    width: 92px;
  }

  .last {
    width: 30px;
  }
</style>
