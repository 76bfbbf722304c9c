<script lang="ts">
  import { call } from "../../api/call";
  import type { ReportRequest } from "../../api/calls.gen";
  import Copy from "../../parts/Copy.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { Trial } from "../../state/live.svelte";
  import LogIt from "./LogIt.svelte";

  const { report }: { report: ReportRequest } = $props();
  const text = new Trial(() => call("plain_text", { report }));
</script>

<Panel title="As plain text">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="body" tabindex="0"><p class="prose">{text.error?.message ?? text.value}</p></div>
  <div class="foot">
    {#if text.value}<Copy text={text.value} />{/if}
    {#if report.issued}<LogIt report={report.issued} means={["Chat"]} note="As plain text." />{/if}
  </div>
</Panel>
