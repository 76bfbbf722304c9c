<script lang="ts">
  import { call } from "../../api/call";
  import { takeBulletin } from "../../features/warnings/hand.svelte";
  import Empty from "../../parts/Empty.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { full } from "../../state/time";
  import { joined } from "../../state/words";

  const list = new Live(() => call("bulletins", {}));
</script>

<div class="body flush">
  {#if list.value?.length}
    <table class="table">
      <thead>
        <tr>
          <th>Bulletin</th><th>Issued</th>{#if desk.has("warnings")}<th>Messages</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each list.value as { id, title, agency, event, issued_at, messages, overruled } (id)}
          <tr class="opens" onclick={() => takeBulletin({ id })}>
            <td>
              <button><b>{title}</b></button>
              <p class="soft small">{joined(" · ", agency, event)}</p>
            </td>
            <td class="figures">{full(issued_at)}</td>
            {#if desk.has("warnings")}
              <td>
                {messages.join(", ") || "None"}{#if overruled}<p class="soft small">Overruled: {overruled}</p>{/if}
              </td>
            {/if}
          </tr>
        {/each}
      </tbody>
    </table>
  {:else if list.value}
    <Empty
      title="No bulletin yet"
      text="Paste or drop one under Read a bulletin. It enters the log with its text attached."
    />
  {/if}
</div>
