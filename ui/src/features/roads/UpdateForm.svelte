<script lang="ts">
  import { untrack } from "svelte";
  import { call } from "../../api/call";
  import type { ReadFromMessage, Listed, Message } from "../../api/calls.gen";
  import Text from "../../parts/Text.svelte";
  import Time from "../../parts/Time.svelte";
  import { TimeOfNews } from "../../parts/updates/timeOfNews.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { Trial } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { brief } from "../../state/time";
  import { toasts } from "../../state/toasts.svelte";
  import { joined, labelOf } from "../../state/words";
  import DetourOffer from "../network/DetourOffer.svelte";
  import AnotherClosure from "./AnotherClosure.svelte";
  import Causes from "./Causes.svelte";
  import { fieldsOf, placeOf, valuesOf } from "./fields";
  import NewsForm from "./NewsForm.svelte";
  import Passage from "./Passage.svelte";
  import Quote from "./Quote.svelte";
  import PointPerson from "./PointPerson.svelte";
  import SiteAssets, { splitMovements } from "./SiteAssets.svelte";

  interface Props {
    listed: Listed;
    message?: Message;
    said?: ReadFromMessage["passage"];
    closeRow?: (isSaved: boolean) => void;
  }

  const { listed, message, said, closeRow }: Props = $props();
  const timeOfNews: TimeOfNews = new TimeOfNews(() => draft.typed.at ?? "");
  const at = $derived(timeOfNews.at ?? message?.at);
  const then = new Trial(() => call("closure", { id: listed.closure.id, at }));
  /** How the road stood at the time of this update. */
  const { closure } = $derived(then.value ?? listed);
  const draft: Draft = new Draft(
    () => ({
      ...valuesOf(closure),
      present_condition: said?.present_condition ?? "",
      ...(said?.access && { access: said.access }),
    }),
    `update:${untrack(() => listed.closure.id)}`,
  );
  const condition = $derived(draft.get("present_condition"));
  const known = $derived(labelOf(desk.overview.vocabulary.conditions, closure.present_condition));

  /** What is typed is stated, even if it has not changed: later news may have changed it since. */
  function onsave(): void {
    const { present_condition, access, vehicles } = draft.values;
    const { rest, ...movements } = splitMovements(draft.typed);
    const stated = fieldsOf({ ...rest, access: access ?? "", vehicles: vehicles ?? "" }, condition);
    const fields = {
      ...stated,
      present_condition: present_condition || undefined,
      at: draft.typed.at?.trim() || message?.at,
      message: message?.id,
    };
    const close = closeRow ?? place.close;
    void draft.submit(
      () => call("update_site", { closure: listed.closure.id, id: draft.id, fields, ...movements }),
      ({ warning }) => (toasts.show(joined(". ", "Update saved", warning)), close(true)),
    );
  }
</script>

<NewsForm
  title="Update {listed.name}"
  contact={joined(", ", closure.point_person, closure.contact_number)}
  {draft}
  {onsave}
  {closeRow}
>
  {#snippet lead()}
    <p class="soft small">
      An update is news: something has changed on the road. To fix a mistake, open the closure and choose Correct or
      complete.
    </p>
    {#if message}<Quote {message} />{/if}
  {/snippet}
  <div class="stack">
    <Passage
      name="present_condition"
      label="Present condition"
      unstated="{at ? `At ${brief(at)} it was` : `It is now`} {known}. Choose the condition if this update gives one."
    />
    <Text name="action_taken" label="Action taken and assets deployed" from="closure" lines={2} />
    <Text name="note" label="Note" hint="Printed in the remarks, after the time of this update." />
  </div>
  <div class="stack">
    <Causes />
    {#if desk.has("assets")}<SiteAssets closure={listed.closure.id} />{/if}
    <Time name="at" label="As of" placeholder={message ? "the time of the message" : "now"} />
  </div>
  <div class="stack">
    {#if (condition || closure.present_condition) !== "passable"}
      <div class="pair">
        <Time name="expected_opening" label="Expected opening" lean="future" />
        <Text name="alternate_route" label="Alternate route" from="closure" like={["alternate_route", "road"]} />
      </div>
      <DetourOffer
        incident={closure.incident}
        where={placeOf(closure)}
        condition={condition || closure.present_condition}
      />
      <Text name="repair_works" label="Repair works, ongoing or proposed" />
    {/if}
    <PointPerson />
  </div>
  {#snippet moreButtons()}
    {#if message}<AnotherClosure message={message.id} />{/if}
  {/snippet}
</NewsForm>
