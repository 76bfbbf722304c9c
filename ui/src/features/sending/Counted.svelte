<!-- What the higher offices have said of an issued report. -->
<script lang="ts">
  import type { IssuedReport } from "../../api/calls.gen";
  import { brief } from "../../state/time";

  const { report }: { report: IssuedReport } = $props();
</script>

{#each report.counted ?? [] as { by, at, is_older } (by)}
  <p class="notice small">
    {is_older ? `Received by ${by}, ${brief(at)}. A newer report counts there.` : `Counted by ${by}, ${brief(at)}.`}
  </p>
{/each}
