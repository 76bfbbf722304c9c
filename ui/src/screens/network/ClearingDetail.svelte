<!-- The working behind one closure's rank, and the buttons that act on it. -->
<script lang="ts">
  import { call, newId } from "../../api/call";
  import type { ToClear } from "../../api/calls.gen";
  import { addRecord } from "../../api/records";
  import Facts from "../../parts/Facts.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { full } from "../../state/time";
  import { attempt } from "../../state/toasts.svelte";
  import { machineOf, reconnects } from "./clearing";

  const { closure }: { closure: ToClear } = $props();
  const { about, offered, opening, facilities, towns } = $derived(closure);
  // One id for each, so that a second click saves nothing more.
  const [movementId, updateId] = [newId(), newId()];

  function deploy(asset: string): Promise<void> {
    const fields = { state: "deployed" as const, assets: [asset], closure: about.id };
    const save = (): Promise<unknown> =>
      addRecord({ kind: "movement", id: movementId, incident: desk.working.id, fields });
    return attempt(() => save().then(place.close), "Deployed");
  }

  function expect(at: string): Promise<void> {
    const request = { closure: about.id, id: updateId, fields: { expected_opening: at } };
    return attempt(() => call("update_closure", request).then(place.close), "Update saved");
  }
</script>

<Panel title={closure.name}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="body stack" tabindex="0">
    <Facts
      facts={{
        Description: closure.description,
        Reconnects: !facilities.length && !towns.length && reconnects(closure),
        Facilities: facilities.join("\n"),
        Towns: towns.join(", "),
        "Lies behind": closure.behind.join("\n"),
        "Only with": closure.leads_to.join("\n"),
      }}
    />
    {#if closure.is_placed}
      <p class="soft small">
        This is what it reconnects, once the closures above it in the list are cleared too. Limited Access and load
        limits may still stop some vehicles: see Cut off. The list puts first the most facilities for each closure
        cleared, then the most towns, then the fewest closures, then the least volume.
      </p>
    {/if}
    {#if machineOf(closure) || closure.lacks_machine}
      <h2 class="caption">Machine</h2>
      <p>{machineOf(closure) || "No free machine can reach it by roads that are open to heavy vehicles."}</p>
      {#if offered}
        <p class="soft small">
          It is at {offered.place || "the office"}. It is the nearest by roads that are open to heavy vehicles, of those
          that are not offered to a closure above this one.
        </p>
        <p><button class="button" onclick={() => deploy(offered.id)}>Deploy {offered.name} here</button></p>
      {/if}
    {/if}
    {#if opening.working.length}
      {@const { at } = opening}
      <h2 class="caption">Expected opening</h2>
      <div class="stack tight">
        {#each opening.working as line, turn (turn)}<p class="small">{line}</p>{/each}
      </div>
      {#if at}<p><button class="button" onclick={() => expect(at)}>Expect it to open {full(at)}</button></p>{/if}
    {/if}
  </div>
  <div class="foot">
    <button class="button main" data-first onclick={() => openRecord(about)}>Open the closure</button>
  </div>
</Panel>
