<!-- Days down, shifts across. Arrow keys move, and Enter opens a shift. -->
<script lang="ts">
  import type { RosterMonth } from "../../api/calls.gen";
  import { desk } from "../../state/desk.svelte";
  import { place } from "../../state/place.svelte";
  import { date } from "../../state/time";
  import { joined } from "../../state/words";
  import Duty from "./Duty.svelte";

  const { roster }: { roster: RosterMonth } = $props();
  const isToday = (day: string): boolean => date(day) === date(desk.now);
  let moved = $state<number>();
  const focused = $derived(
    moved ??
      Math.max(
        roster.days.findIndex((day) => isToday(day.date)),
        0,
      ) * roster.shifts.length,
  );

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const across = roster.shifts.length;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -across, ArrowDown: across }[event.key];
    if (!step) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll("button")[focused + step]?.focus();
  }
</script>

<div class="body flush" {@attach (grid) => grid.querySelector(".today")?.scrollIntoView({ block: "center" })}>
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <table class="table" {onkeydown}>
    <thead>
      <tr>
        <th class="day">Day</th>
        {#each roster.shifts as { id, title, hours } (id)}
          <th>
            <b>{title}</b>{#each hours as line (line)}<p>{line}</p>{/each}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each roster.days as day, row (day.date)}
        <tr class:today={isToday(day.date)}>
          <th class="figures" scope="row">
            {day.day} <span class="soft small">{date(day.date, { weekday: "short" }).slice(0, 3)}</span>
          </th>
          {#each day.cells as { duties, flags }, column (column)}
            {@const turn = row * roster.shifts.length + column}
            <td>
              <button
                class="pick"
                class:flagged={flags.length && duties.length}
                tabindex={turn === focused ? 0 : -1}
                onfocus={() => (moved = turn)}
                onclick={() => place.open(Duty, { month: roster.month, day: day.day, column })}
              >
                <span class="unseen">Day {day.day}, {roster.shifts[column]?.title}: </span>
                {#each duties as { name, replaces, substitution }, at (at)}
                  <span class="line">
                    {name}
                    {#if substitution}<span class="soft small">
                        {joined(" ", replaces ? "for" : "added", replaces)}
                      </span>{/if}
                  </span>
                {:else}
                  <span class="badge amber">Nobody</span>
                {/each}
                {#each flags.filter(({ fault }) => fault !== "gap") as { text } (text)}<span class="line small flag">
                    {text}
                  </span>{/each}
              </button>
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .body.flush {
    scroll-padding-top: 112px;
  }

  .day {
    width: 84px;
  }

  .table td {
    padding: 1px 0;
  }

  .table tbody th {
    padding-block: 5px;
    font-weight: 550;
  }

  .pick {
    padding-block: var(--s1);
  }

  .line {
    display: block;
  }

  .flagged {
    background: var(--amber-wash);
  }

  .flag {
    color: var(--amber);
    font-weight: 550;
  }

  .today {
    background: var(--ground);
  }

  .today th {
    box-shadow: inset 3px 0 var(--solid);
  }
</style>
