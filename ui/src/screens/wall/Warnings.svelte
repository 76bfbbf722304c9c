<!-- The public warnings that are in force, a few at a time. -->
<script lang="ts">
  import type { ListedWarning } from "../../api/calls.gen";
  import { clock } from "../../state/time";
  import { counted } from "../../state/words";

  const WARNINGS_A_TURN = 3;

  const { inForce, turn }: { inForce: ListedWarning[]; turn: number } = $props();
  const first = $derived((turn % Math.ceil(inForce.length / WARNINGS_A_TURN) || 0) * WARNINGS_A_TURN);
</script>

<h2>{inForce.length ? `${counted(inForce.length, "warning")} in force` : "No warning is in force"}</h2>
<ul class="grow">
  {#each inForce.slice(first, first + WARNINGS_A_TURN) as { id, kind, areas, sent_at } (id)}
    <li>
      <p class="clip"><span class="soft figures">{sent_at && clock(sent_at)}</span> <b>{kind}</b></p>
      <p class="clip">{areas}</p>
    </li>
  {/each}
</ul>

<style>
  h2 {
    font-size: 5vh;
  }

  li {
    margin-bottom: 2vh;
  }
</style>
