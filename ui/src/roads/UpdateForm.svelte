<script lang="ts">
  import { untrack } from "svelte";
  import { call } from "../api/call";
  import type { Gleaned, Listed, Message } from "../api/calls.gen";
  import Form from "../parts/Form.svelte";
  import Panel from "../parts/Panel.svelte";
  import Save from "../parts/Save.svelte";
  import Text from "../parts/Text.svelte";
  import Time from "../parts/Time.svelte";
  import { Draft } from "../state/draft.svelte";
  import { place } from "../state/place.svelte";
  import { toasts } from "../state/toasts.svelte";
  import { fieldsOf, valuesOf } from "./fields";
  import { closureFrom } from "./opening";
  import Passage from "./Passage.svelte";
  import Quote from "./Quote.svelte";

  const { listed, message, said }: { listed: Listed; message?: Message; said?: Gleaned["passage"] } = $props();
  const draft = new Draft(() => valuesOf(listed.closure), `update:${untrack(() => listed.closure.id)}`);
  untrack(() => {
    if (said) draft.set("present_condition", said.present_condition);
    if (said?.access) draft.set("access", said.access);
  });
  const condition = $derived(draft.get("present_condition"));

  function onsave(): void {
    const fields = { at: message?.at, message: message?.id, ...fieldsOf(draft.changed, condition) };
    void draft.submit(
      () => call("update_closure", { closure: listed.closure.id, id: draft.id, fields }),
      () => (toasts.say("Update saved"), place.close()),
    );
  }
</script>

<Panel title="Update {listed.name}">
  <Form {draft} label="Update" {onsave}>
    {#if message}<Quote {message} />{/if}
    <div class="stack" {@attach (fields) => fields.querySelector(":checked")?.setAttribute("data-first", "")}>
      <Passage name="present_condition" label="Present condition" />
    </div>
    <Time name="at" label="As of" placeholder={message ? "the time of the message" : "now"} />
    <Text name="action_taken" label="Action taken and assets deployed" from="closure" lines={3} />
    <Text name="note" label="Note" hint="Printed in the remarks, after the time of this update." />
    {#if condition !== "passable"}
      <div class="pair">
        <Time name="expected_opening" label="Expected opening" lean="future" />
        <Text name="alternate_route" label="Alternate route" from="closure" like={["alternate_route", "road"]} />
      </div>
      <Text name="repair_works" label="Repair works, ongoing or proposed" />
    {/if}
    <div class="pair">
      <Text name="point_person" label="Point person" from="closure" />
      <Text name="contact_number" label="Contact number" from="closure" />
    </div>
    {#snippet foot()}
      <Save label="Save the update" />
      {#if message}
        {@const { id } = message}
        <button class="button quiet" type="button" onclick={() => (place.close(), closureFrom(id, true))}>
          It is another closure
        </button>
      {/if}
    {/snippet}
  </Form>
</Panel>
