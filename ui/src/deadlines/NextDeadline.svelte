<script lang="ts">
  import AlarmClock from "@lucide/svelte/icons/alarm-clock";
  import { desk } from "../state/desk.svelte";
  import { place } from "../state/place.svelte";
  import { brief, relative } from "../state/time";
  import { watch } from "../state/watch.svelte";
  import DeadlineDetail from "./DeadlineDetail.svelte";
  import { called } from "./words";

  const NEAR_MS = 3_600_000;

  const next = $derived(watch.deadlines.find(({ state }) => state === "due"));
</script>

<div class="row grow">
  {#if next}
    {@const { key, due } = next}
    <button
      class="button quiet"
      class:near={Date.parse(due) - desk.now <= NEAR_MS}
      onclick={() => place.open(DeadlineDetail, { key })}
    >
      <AlarmClock />
      <span class="clip">{called(next)}</span>
      <span class="when figures">
        {#if Date.parse(due) <= desk.now}due now{:else}<span class="at">due {brief(due)},</span> {relative(due)}{/if}
      </span>
    </button>
  {/if}
</div>

<style>
  /* Even when it is empty, it keeps what follows at the far end of the bar. */
  div,
  div:empty {
    display: flex;
    flex-basis: 160px;
  }

  .button {
    flex: 0 1 auto;
  }

  .when {
    flex: none;
    font-weight: 400;
  }

  .near {
    color: var(--amber);
  }

  @media (max-width: 1100px) {
    .at {
      display: none;
    }
  }
</style>
