<!-- A lower office's closures. They change only by its next report. -->
<script lang="ts">
  import type { Reported } from "../../api/calls.gen";
  import ConditionBadge from "../../features/roads/ConditionBadge.svelte";
  import { joined } from "../../state/words";

  const { reported }: { reported: Reported } = $props();
</script>

<tbody>
  <tr><th colspan="6" scope="rowgroup">{reported.office} <span class="soft small">{reported.told}</span></th></tr>
  {#each reported.closures as line, at (at)}
    <tr>
      <td>
        <b>{line.road}</b>
        <p>{joined(", ", line.bridge, line.stations, line.location)}</p>
      </td>
      <td><ConditionBadge condition={line.present_condition} /></td>
      <td class="prose">{line.description}</td>
      <td class="prose">{line.action_taken}</td>
      <td class="prose" colspan="2">
        {joined("\n", line.remarks, joined(", ", line.point_person, line.contact_number))}
      </td>
    </tr>
  {/each}
</tbody>

<style>
  tbody tr th {
    padding-block: 5px;
    background: var(--ground);
    font-weight: 650;
  }

  span {
    margin-left: var(--s2);
    font-weight: 400;
  }
</style>
