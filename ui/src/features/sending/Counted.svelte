<!-- What the higher offices have said of an issued report. -->
<script lang="ts">
  import type { IssuedReport } from "../../api/calls.gen";
  import { brief } from "../../state/time";

  const { report }: { report: IssuedReport } = $props();
</script>

{#each report.counted ?? [] as { by, at, is_older, files_lacking } (by)}
  <p class="notice small" class:amber={!is_older && files_lacking > 0}>
    {is_older ? `Received by ${by}, ${brief(at)}. A newer report counts there.` : `Counted by ${by}, ${brief(at)}.`}
    {#if !is_older && files_lacking}{files_lacking} of its photographs and documents had not come. Send every part.{/if}
  </p>
{/each}
