<!-- The answer, its rule, and the messages that would follow from it. -->
<script lang="ts" module>
  import type { Offer, WarningAdvice } from "../../api/calls.gen";
  import type { Values } from "../../state/draft.svelte";

  const nameOf = ({ template, level }: Offer): string => `${template}/${level}`;
  /** A tick belongs to the answer that it was made under. */
  const tickOf = ({ decision }: WarningAdvice, offer: Offer): string => `offer:${decision}:${nameOf(offer)}`;

  export function chosenOffers(advice: WarningAdvice, values: Values): string[] {
    const isAdvised = (offer: Offer): boolean => advice.decision !== "do_not_send" && !offer.is_alternative;
    return advice.offers
      .filter((offer) => (values[tickOf(advice, offer)] ?? String(isAdvised(offer))) === "true")
      .map(nameOf);
  }
</script>

<script lang="ts">
  import Confirmation from "../../features/warnings/Confirmation.svelte";
  import Worded from "../../features/warnings/Worded.svelte";
  import { DECISIONS } from "../../features/warnings/words";
  import Text from "../../parts/Text.svelte";
  import { formDraft } from "../../state/draft.svelte";

  const { advice }: { advice: WarningAdvice } = $props();
  const draft = formDraft();
  const { decision, reasons, notes, offers, withheld } = $derived(advice);
  const chosen = $derived(chosenOffers(advice, draft().values));
  const isOverruled = $derived(decision === (chosen.length ? "do_not_send" : "send"));
</script>

<div class="notice stack tight {DECISIONS[decision].tone}">
  <b class="answer">{DECISIONS[decision].label}</b>
  {#each reasons as reason, at (at)}<p>{reason}</p>{/each}
</div>
{#each notes as note, at (at)}<p class="soft small">{note}</p>{/each}
{#if decision === "confirm"}<Confirmation />{/if}
{#each offers as offer (nameOf(offer))}
  {@const isChosen = chosen.includes(nameOf(offer))}
  <div class="stack tight">
    <label class="check">
      <input
        type="checkbox"
        checked={isChosen}
        onchange={() => draft().set(tickOf(advice, offer), String(!isChosen))}
      />
      {decision === "do_not_send" ? "Overrule, and draft" : offer.is_alternative ? "Or draft" : "Draft"}
      {offer.template === "other" ? "in your own words" : `from template ${offer.template}`}
    </label>
    {#if isChosen || decision !== "do_not_send"}<Worded text={offer.text} sms={offer.sms} />{/if}
  </div>
{/each}
{#if isOverruled || draft().get("overruled")}<Text name="overruled" label="Why you overrule the advice" />{/if}
{#each withheld as [why, areas] (why)}<p class="small">
    <span class="soft">{isOverruled && chosen.length ? "Advised against" : "No message"}. {why}:</span>
    {areas}
  </p>{/each}

<style>
  .answer {
    font-size: 18px;
  }
</style>
