<script lang="ts">
  import { call } from "../../api/call";
  import Tally from "../../features/roads/Tally.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { openRecord } from "../../state/records";
  import { duration } from "../../state/time";
  import { watch } from "../../state/watch.svelte";

  const needs = new Live(() => (void desk.now, call("needs_you", {})));
  const stopped = $derived(watch.shown?.stopped_duties ?? []);
</script>

<section class="pane" aria-labelledby="needs-you">
  <div class="head"><h2 id="needs-you">Needs you</h2></div>
  <ul class="body">
    {#each stopped as { title, cause } (title)}
      <li class="notice red stack tight"><b>{title}</b> <span>{cause}</span></li>
    {/each}
    {#each needs.value ?? [] as { title, detail, since, urgent, about } (title + about.id)}
      <li>
        <button class="pick" onclick={() => openRecord(about)}>
          <b class:urgent>{title}</b>
          <span class="detail">{detail}</span>
          <span class="soft small">for {duration(desk.now - Date.parse(since))}</span>
        </button>
      </li>
    {:else}
      {#if needs.value && !stopped.length}<li class="soft none">
          Nothing is waiting. Urgent messages, follow-ups and missed deadlines show here.
        </li>{/if}
    {/each}
  </ul>
  {#if desk.has("roads")}<div class="foot"><Tally /></div>{/if}
</section>

<style>
  ul,
  .none {
    padding: var(--s2);
  }

  .urgent {
    color: var(--red);
  }

  .detail {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
