<!-- What a message still lacks can be added with no reason given: it corrects nothing. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { call } from "../api/call";
  import type { Message } from "../api/calls.gen";
  import Form from "../parts/Form.svelte";
  import Save from "../parts/Save.svelte";
  import Text from "../parts/Text.svelte";
  import { Draft } from "../state/draft.svelte";

  const { message }: { message: Message } = $props();
  const draft = new Draft(undefined, `follow-up:${untrack(() => message.id)}`);
  const onsave = (): Promise<void> =>
    draft.submit(() => call("edit", { kind: "message", id: message.id, fields: draft.changed }));
</script>

{#if !message.action || !message.feedback}
  <Form {draft} label="Follow up" inline {onsave}>
    {#if !message.action}<Text name="action" label="Action taken" from="message" />{/if}
    {#if !message.feedback}<Text name="feedback" label="Feedback to or from the original station" />{/if}
    {#snippet foot()}{#if draft.isTouched}<Save label="Add" />{/if}{/snippet}
  </Form>
{/if}
