<script lang="ts">
  import { call } from "../../api/call";
  import { STATES, stopwatch } from "../../features/warnings/words";
  import Empty from "../../parts/Empty.svelte";
  import { Live } from "../../state/live.svelte";
  import { openRecord, showForm } from "../../state/records";
  import { brief } from "../../state/time";

  const list = new Live(() => call("warnings", {}));
</script>

<div class="head">
  <span class="soft grow">The newest first.</span>
  <button class="button" onclick={() => showForm("warnings")}>Monitoring logsheet…</button>
</div>
<div class="body flush">
  {#if list.value?.length}
    <table class="table">
      <thead><tr><th class="counter">Counter</th><th>Message</th><th class="standing">Standing</th></tr></thead>
      <tbody>
        {#each list.value as { id, counter, kind, text, state, sent_at, seconds_taken, flags, replaced_by } (id)}
          <tr class="opens" onclick={() => openRecord({ kind: "warning", id })}>
            <td class="figures"><button><b>{counter}</b></button></td>
            <td>
              <b>{kind}</b>
              <p class="soft small" lang="fil">{text}</p>
            </td>
            <td>
              <span class="badge {STATES[state].tone}">{STATES[state].label}</span>
              {#if replaced_by}<span class="badge amber">{replaced_by}</span>{/if}
              {#if flags.length}<span class="badge amber">Check its times</span>{/if}
              {#if sent_at}<p class="soft small">Sent {brief(sent_at)}, in {stopwatch(seconds_taken ?? 0)}</p>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else if list.value}
    <Empty title="No message yet" text="Read a bulletin. If it calls for a message, its draft appears here." />
  {/if}
</div>

<style>
  .counter {
    width: 136px;
  }
  .standing {
    width: 220px;
  }
</style>
