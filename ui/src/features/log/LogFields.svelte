<!-- The fields of a message or an entry, for writing one and for correcting it. -->
<script lang="ts">
  import Choose from "../../parts/Choose.svelte";
  import Select from "../../parts/Select.svelte";
  import Text from "../../parts/Text.svelte";
  import Tick from "../../parts/Tick.svelte";
  import Time from "../../parts/Time.svelte";
  import type { Mode } from "../../state/composing.svelte";
  import { desk } from "../../state/desk.svelte";
  import { names } from "../../state/people";
  import { asChoices, PRIORITY_TONE } from "../../state/words";

  const { mode, whole = false, replying = false }: { mode: Mode; whole?: boolean; replying?: boolean } = $props();
  const { means, priorities } = $derived(desk.overview.vocabulary);
  const parties = $derived(whole ? ["from", "to"] : [mode === "out" ? "to" : "from"]);
</script>

{#if mode === "entry"}
  <Text name="body" label="Entry" lines={8} placeholder="A decision, an event or a note for the record" first />
  <Time name="at" label="Time" placeholder="now" />
{:else}
  <div class="pair">
    {#each parties as name (name)}
      <Text
        {name}
        label={name === "to" ? "To" : "From"}
        from="message"
        like={["from", "to"]}
        next={whole ? undefined : "body"}
        first={!replying || undefined}
      />
    {/each}
  </div>
  <div class="pair">
    <Select name="via" label="Via" choices={asChoices(means)} none={whole ? "Not stated" : undefined} />
    <Time name="at" label="Time" placeholder="now" />
  </div>
  <Choose name="priority" label="Priority" choices={priorities} tones={PRIORITY_TONE} />
  <Text name="subject" label="Subject" from="message" placeholder="Optional" />
  <Text name="body" label="Message" lines={whole ? 4 : 6} first={replying || undefined} />
{/if}
<Text name="action" label="Action taken" from="message" lines={2} placeholder="Now or later" />
{#if mode === "out"}
  <div class="row wrap">
    <Tick name="awaits_reply" label="Awaits a reply" />
    <Tick name="draft" label="Draft, not yet sent" />
  </div>
{:else if mode === "in" && whole}
  <Text name="assigned_to" label="Assigned to" offer={names} />
  <Tick name="commits_funds" label="The action commits funds" />
{/if}
{#if whole}
  {#if mode !== "entry"}<Text name="feedback" label="Feedback to or from the original station" lines={2} />{/if}
  <Text name="remarks" label="Remarks" lines={2} />
{/if}

<style>
  .wrap {
    gap: 0 var(--s4);
  }
</style>
