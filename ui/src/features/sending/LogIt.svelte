<!-- Watchdesk cannot see an SMS or a chat message go, so the officer says that it went. -->
<script lang="ts">
  import { call } from "../../api/call";
  import { place } from "../../state/place.svelte";
  import { attempt } from "../../state/toasts.svelte";

  const { report, means, note }: { report: string; means: string[]; note: string } = $props();
  const log = (via: string): Promise<void> =>
    attempt(() => call("log_sending", { report, via, note }).then(place.close), "Logged as sent");
</script>

<span class="grow"></span>
{#each means as via (via)}<button class="button" onclick={() => log(via)}>Log as sent by {via}</button>{/each}
