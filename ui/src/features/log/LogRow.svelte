<script lang="ts">
  import Paperclip from "@lucide/svelte/icons/paperclip";
  import Square from "@lucide/svelte/icons/square";
  import SquareCheck from "@lucide/svelte/icons/square-check-big";
  import type { LogItem } from "../../api/calls.gen";
  import Struck from "../../parts/Struck.svelte";
  import { desk } from "../../state/desk.svelte";
  import { brief, clock } from "../../state/time";
  import { joined, labelOf, party, PRIORITY_TONE } from "../../state/words";

  const TOLD_STAGES = ["awaiting_approval", "drafted", "cleared", "awaiting_reply", "withdrawn"];

  const { item, ticked, withIncident }: { item: LogItem; ticked?: boolean; withIncident: boolean } = $props();
  const { corrections } = $derived(item);
  const mended = $derived(
    corrections.filter(({ changes }) =>
      changes.some(({ field, was }) => field === "void" || (was && field !== "incident")),
    ),
  );
  const feedback = $derived(item.kind === "message" ? item.feedback : "");
</script>

<div
  class="item"
  class:void={item.void}
  class:turn={item.kind === "entry" && ["handover", "alert"].includes(item.about?.kind ?? "")}
>
  {#if ticked !== undefined}<span data-tick class="tick soft">
      {#if ticked}<SquareCheck />{:else}<Square />{/if}
    </span>{/if}
  <div class="when">
    <time>{clock(item.at)}</time>
    {#if item.kind === "message"}<span class="soft small figures">{item.number}</span>{/if}
  </div>
  <div class="grow">
    {#if item.kind === "message"}
      <p class="row first">
        <span class="way caption">{item.direction}</span>
        {#if item.priority !== "routine"}
          <span class="badge {PRIORITY_TONE[item.priority]}">
            {labelOf(desk.overview.vocabulary.priorities, item.priority)}
          </span>
        {/if}
        <span class="clip said">
          <b><Struck {corrections} field={item.direction === "in" ? "from" : "to"} now={party(item)} /></b>
          {#if item.subject}<span class="soft">·</span> <Struck {corrections} field="subject" now={item.subject} />{/if}
        </span>
        {#if item.files.length}<Paperclip aria-label="Has files" />{/if}
        {#if !item.void && TOLD_STAGES.includes(item.stage)}
          <span class="badge stage">{labelOf(desk.overview.vocabulary.stages, item.stage)}</span>
        {/if}
      </p>
    {/if}
    <p class="said text" class:soft={item.kind === "entry" && item.about} class:whole={mended.length}>
      <Struck {corrections} field="body" now={item.body} />
    </p>
    {#if item.kind === "message" && (item.action || feedback)}<p class="soft small clip">
        ↳ {joined(" · ", item.action, feedback)}
      </p>{/if}
    {#each mended as { by, at, reason, changes }, turn (turn)}
      {@const voiding = changes.find(({ field }) => field === "void")}
      <p class="soft small">
        <i>
          {joined(
            ": ",
            `${voiding ? (voiding.now ? "Voided" : "Restored") : "Corrected"} by ${by}, ${brief(at)}`,
            reason,
          )}
        </i>
      </p>
    {/each}
  </div>
  {#if withIncident}<span class="badge incident clip">{desk.incidentName(item.incident)}</span>{/if}
</div>

<style>
  .item {
    display: flex;
    align-items: flex-start;
    gap: var(--s3);
    padding: var(--s2) var(--s4);
  }

  .turn {
    background: var(--ground);
  }

  .turn .text {
    color: var(--ink);
    font-weight: 550;
  }

  .tick {
    display: flex;
    flex: none;
    margin: -6px calc(-1 * var(--s2));
    padding: var(--s2);
  }

  .when {
    display: flex;
    flex: none;
    min-width: 48px;
    flex-direction: column;
  }

  .first {
    gap: 6px;
  }

  .stage {
    margin-left: auto;
  }

  .way {
    flex: none;
  }

  .text:not(.whole) {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }

  .void .said {
    color: var(--soft);
    text-decoration: line-through;
  }

  .incident {
    max-width: 130px;
  }
</style>
