<script lang="ts">
  import { call } from "../api/call";
  import { openRecord } from "../frame/records";
  import Facts from "../parts/Facts.svelte";
  import History from "../parts/History.svelte";
  import Menu from "../parts/Menu.svelte";
  import Panel from "../parts/Panel.svelte";
  import { moveItems, voidItem } from "../parts/recordMenu";
  import ConditionBadge from "../roads/ConditionBadge.svelte";
  import { closureFrom } from "../roads/opening";
  import { desk } from "../state/desk.svelte";
  import { Live } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import { full } from "../state/time";
  import { joined, labelOf, PRIORITY_TONE } from "../state/words";
  import Correct from "./Correct.svelte";
  import FollowUp from "./FollowUp.svelte";
  import Struck from "./Struck.svelte";

  const { id }: { id: string } = $props();
  const detail = new Live(() => call("log_detail", { id }));
  const item = $derived(detail.value?.item);
  const message = $derived(item?.kind === "message" ? item : undefined);
  const called = $derived(message ? (message.direction === "in" ? "Inward message" : "Outward message") : "Entry");
  const form = desk.overview.forms.find(({ covers }) => covers === "record")?.id ?? "";
</script>

{#if item}
  {@const { corrections } = item}
  <Panel title="{called} {item.number}">
    {#snippet beside()}
      {#if message}<span class="badge {PRIORITY_TONE[message.priority]}">
          {labelOf(desk.overview.vocabulary.priorities, message.priority)}
        </span>{/if}
      {#if item.void}<span class="badge">Void</span>{/if}
    {/snippet}
    <div class="body stack">
      <Facts
        facts={{
          From: message?.from ?? "",
          To: message?.to ?? "",
          Time: joined(", via ", full(item.at), message?.via),
          Incident: desk.incidentName(item.incident),
        }}
      />
      <div class="notice stack tight" class:void={item.void}>
        {#if message?.subject}<h2><Struck {corrections} field="subject" now={message.subject} /></h2>{/if}
        <p class="prose"><Struck {corrections} field="body" now={item.body} /></p>
      </div>
      <Facts facts={{ "Action taken": item.action, Feedback: message?.feedback ?? "", Remarks: item.remarks }} />
      {#if message && !message.void}<FollowUp {message} />{/if}
      {#each detail.value?.closures ?? [] as closure (closure.id)}
        <button class="button linked" onclick={() => openRecord({ kind: "closure", id: closure.id })}>
          <span class="grow clip">{joined(", ", closure.road, closure.bridge, closure.stations)}</span>
          <ConditionBadge condition={closure.present_condition} />
        </button>
      {/each}
      {#if item.kind === "entry" && item.about && item.about.kind !== "incident"}
        {@const about = item.about}
        <button class="button" onclick={() => openRecord(about)}>Show the {about.kind}</button>
      {/if}
      <History record={item} />
    </div>
    <div class="foot">
      <button class="button" onclick={() => place.open(Correct, { item })}>Correct</button>
      {#if message && desk.has("roads")}<button class="button" onclick={() => closureFrom(id)}>
          Road closure
        </button>{/if}
      {#if message}<button class="button" onclick={() => place.showReport({ form, record: message.number })}>
          Message form
        </button>{/if}
      <span class="grow"></span>
      <Menu
        title="More"
        opens="up"
        items={[
          ...moveItems(item.incident, (incident) => call("move_items", { ids: [id], incident })),
          voidItem(item.kind, item, item.number),
        ]}
      >
        More
      </Menu>
    </div>
  </Panel>
{:else if detail.error}
  <Panel title="Not found" shape="box"><p class="body">{detail.error.message}</p></Panel>
{/if}

<style>
  .notice {
    padding: var(--s3);
    background: var(--ground);
  }

  .void {
    text-decoration: line-through;
  }

  .linked {
    height: 36px;
  }
</style>
