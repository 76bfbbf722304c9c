<script lang="ts">
  import DeadlineDetail from "../../features/deadlines/DeadlineDetail.svelte";
  import { called, elsewhere, formNumber, STATES } from "../../features/deadlines/words";
  import Empty from "../../parts/Empty.svelte";
  import { place } from "../../state/place.svelte";
  import { brief, relative } from "../../state/time";
  import { watch } from "../../state/watch.svelte";
  import { joined } from "../../state/words";
  import Milestones from "./Milestones.svelte";

  const groups = $derived(
    [
      { title: "Needs a report or a reason", all: watch.deadlines.filter(({ is_waiting }) => is_waiting) },
      { title: "Coming", all: watch.deadlines.filter(({ state }) => state === "due") },
      {
        title: "Done with",
        all: watch.deadlines.filter(({ state, is_waiting }) => state !== "due" && !is_waiting).reverse(),
      },
    ].filter(({ all }) => all.length),
  );
  const troubles = $derived(
    joined(
      " ",
      watch.shown?.cannot_notify && "This computer shows no notifications, so keep the window in view.",
      watch.shown?.cannot_stay_awake && "Watchdesk cannot keep this computer awake. Turn sleep off in its settings.",
    ),
  );
</script>

<div class="split">
  <div class="pane">
    <div class="body flush">
      {#if groups.length}
        <table class="table">
          <thead><tr><th>Report</th><th class="due">Due</th><th class="state">State</th></tr></thead>
          {#each groups as { title, all } (title)}
            <tbody>
              <tr><th class="caption group" colspan="3" scope="rowgroup">{title}</th></tr>
              {#each all as deadline (deadline.key)}
                {@const [label, tone] = STATES[deadline.state]}
                <tr class="opens" onclick={() => place.open(DeadlineDetail, { key: deadline.key })}>
                  <td>
                    <button><b>{called(deadline)}</b></button>
                    <span class="soft small">
                      {joined(", ", ...deadline.forms.map(formNumber), elsewhere(deadline))}
                    </span>
                    {#if deadline.reason}<p class="soft small">{deadline.reason}</p>{/if}
                  </td>
                  <td><time>{brief(deadline.due)}</time></td>
                  <td>
                    {#if deadline.state === "due"}{relative(deadline.due)}{:else}<span class="badge {tone}">
                        {label}
                      </span>{/if}
                  </td>
                </tr>
              {/each}
            </tbody>
          {/each}
        </table>
      {:else}
        <Empty
          title="Nothing is due"
          text="Deadlines follow from the alert level, and from what happens in an incident."
        />
      {/if}
    </div>
    {#if troubles}<p class="foot soft small">{troubles}</p>{/if}
  </div>
  <Milestones />
</div>

<style>
  .table .group {
    padding-block: 5px;
    background: var(--ground);
  }

  .due {
    width: 156px;
  }

  .state {
    width: 120px;
  }

  button {
    margin-right: var(--s1);
  }
</style>
