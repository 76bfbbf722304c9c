<!-- The words that a clearing or an approval is of. -->
<script lang="ts">
  import type { Wording } from "../../api/calls.gen";
  import Facts from "../../parts/Facts.svelte";

  const { wording, version = "" }: { wording: Wording; version?: string } = $props();
</script>

<Facts
  facts={{ To: wording.to, Subject: wording.subject, Message: wording.body, Action: wording.action, Version: version }}
/>
