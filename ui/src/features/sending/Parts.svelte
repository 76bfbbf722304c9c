<script lang="ts">
  import { call } from "../../api/call";
  import Copy from "../../parts/Copy.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Segments from "../../parts/Segments.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live, Trial } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { counted } from "../../state/words";
  import SendSms from "../sms/SendSms.svelte";
  import LogIt from "./LogIt.svelte";
  import PartList from "./PartList.svelte";

  const SCOPES = [
    { value: "changes", label: "The changes" },
    { value: "all", label: "All of it" },
  ];

  const { report }: { report: string } = $props();
  let scope = $state("changes");
  const made = new Trial(() => call("text_parts", { report, all: scope === "all" }));
  const line = new Live(() => call("sms_line", {}));
  const parts = $derived(made.value?.parts ?? []);
  const summary = $derived.by(() => {
    if (!made.value) return "";
    const { closures, since } = made.value;
    const ofRoads = `${counted(closures, "closure")}${since ? ` changed since ${since}` : ""}`;
    const what = desk.has("roads") ? ofRoads : since ? `The changes since ${since}` : "The whole report";
    return `${what}, in ${counted(parts.length, "part")}.`;
  });
</script>

<Panel title="By SMS or radio">
  <div class="body stack">
    {#if made.value?.since || scope === "all"}
      <Segments
        name="scope"
        label="What to send"
        choices={SCOPES}
        value={scope}
        onchange={(chosen) => (scope = chosen)}
      />
    {/if}
    <p><b>{made.error?.message ?? summary}</b></p>
    {#each made.value?.warnings ?? [] as warning (warning)}<p class="notice amber">{warning}</p>{/each}
    <PartList {parts} />
  </div>
  <div class="foot">
    {#if parts.length}
      {#if line.value?.address}<button class="button main" onclick={() => place.swap(SendSms, { parts, report })}>
          Send from the phone…
        </button>{/if}
      <Copy text={parts.join("\n")} label="Copy all" />
      <LogIt {report} means={["SMS", "Radio"]} note={`${summary}\n${parts.slice(0, 100).join("\n")}`} />
    {/if}
  </div>
</Panel>
