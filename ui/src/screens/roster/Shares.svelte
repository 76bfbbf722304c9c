<!-- Beside the grid: who is away, how the duties are shared, and the approved revisions. -->
<script lang="ts">
  import type { RosterMonth } from "../../api/calls.gen";
  import Editor from "../../parts/Editor.svelte";
  import { nameOf } from "../../state/people";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { date } from "../../state/time";
  import { joined } from "../../state/words";

  const { roster }: { roster: RosterMonth } = $props();
</script>

<aside class="body stack tight" aria-label="The month at a glance">
  <h2 class="row">
    <span class="caption grow">Leave and travel</span>
    <button
      class="button"
      aria-label="Add leave or travel"
      onclick={() => place.open(Editor, { kind: "absence", title: "Leave or travel", start: { away: "leave" } })}
    >
      Add
    </button>
  </h2>
  {#each roster.absences as { id, person, away, from, until } (id)}
    <button class="pick" onclick={() => openRecord({ kind: "absence", id })}>
      {nameOf(person)}
      <span class="soft small">{away}, {joined(" to ", date(from, {}), until !== from && date(until, {}))}</span>
    </button>
  {/each}
  <table class="table">
    <thead>
      <tr>
        <th class="name">Duties</th>
        {#each roster.shifts as { id, title } (id)}<th class="right">{title.split(" ")[0]}</th>{/each}
        <th class="right">All</th>
      </tr>
    </thead>
    <tbody>
      {#each roster.shares as { person, name, counts } (person)}
        <tr>
          <td class="clip">{name}</td>
          {#each counts as count, at (at)}<td class="right figures soft">{count}</td>{/each}
          <td class="right figures"><b>{counts.reduce((a, b) => a + b, 0)}</b></td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if roster.revisions.length}<h2 class="caption">Approved</h2>{/if}
  {#each roster.revisions as { id, revision, approved_by, at } (id)}
    <button class="pick" onclick={() => openRecord({ kind: "roster-revision", id })}>
      Revision {revision} <span class="soft small">{date(at, {})}, {approved_by}</span>
    </button>
  {/each}
</aside>

<style>
  aside {
    padding: var(--s2);
  }

  h2 {
    padding-left: var(--s2);
  }

  .table {
    table-layout: auto;
    margin-block: var(--s2);
  }

  .table thead th {
    position: static;
    white-space: nowrap;
  }

  .table :is(th, td):is(:first-child, .right) {
    padding: var(--s1) var(--s2);
  }

  .table :is(th, td).right:not(:last-child) {
    padding-inline: 3px;
  }

  .name,
  td.clip {
    width: 100%;
    max-width: 0;
  }
</style>
