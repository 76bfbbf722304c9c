<!-- The texts that acknowledge messages, each to be pasted in the reply to its sender. -->
<script lang="ts">
  import type { Message } from "../../api/calls.gen";
  import Copy from "../../parts/Copy.svelte";
  import Panel from "../../parts/Panel.svelte";

  const { sent }: { sent: Message[] } = $props();
</script>

<Panel title="Acknowledged">
  <div class="body stack">
    <p class="soft">These are logged. Copy each text, and send it to its addressee.</p>
    {#each sent as { id, to, via, body } (id)}
      <div class="notice row">
        <p class="grow prose"><b>{to}</b> <span class="soft">{via}</span><br />{body}</p>
        <Copy text={body} name="Copy the text for {to}" />
      </div>
    {/each}
  </div>
</Panel>
