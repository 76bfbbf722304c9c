<!-- A record's updates, newest first. Each can be corrected, retimed or voided. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { ShownUpdate } from "../../api/calls.gen";
  import { Live } from "../../state/live.svelte";
  import { brief, full } from "../../state/time";
  import { joined } from "../../state/words";
  import Changes from "../Changes.svelte";
  import Menu from "../Menu.svelte";
  import { updateItems } from "./correcting";

  interface Props {
    kind: string;
    id: string;
    heading?: string;
    /** In a look back: only those up to this time, and none can be corrected. */
    until?: string;
  }

  const { kind, id, heading = "Updates", until }: Props = $props();
  const found = new Live(() => call("updates", { kind, id, at: until }));
  const updates = $derived([...(found.value?.updates ?? [])].reverse());
  const source = ({ by, entered_at, reason }: ShownUpdate): string =>
    joined(", ", by, entered_at && `entered ${brief(entered_at)}`, reason !== null && `as a correction: ${reason}`);
</script>

{#if updates.length}
  <section class="stack tight" aria-label={heading}>
    <h2 class="caption">{heading}</h2>
    <ol>
      {#each updates as update (update.id)}
        <li>
          <time class="soft figures" class:void-row={update.void}>{brief(update.at)}</time>
          <div class="stack tight">
            <div class:void-row={update.void}>
              {#if update.title}<p>{update.title}</p>{/if}
              {#each update.stated as { field, label, text } (field)}
                <p class="prose"><span class="soft">{label}:</span> {text}</p>
              {:else}
                {#if !update.title}<p class="soft">No change</p>{/if}
              {/each}
            </div>
            <p class="soft small">{source(update)}</p>
            {#if update.is_ahead && !update.void}
              <p class="notice amber small">Its time is in the future, so reports leave it out. Correct the time.</p>
            {/if}
            {#each update.corrections as correction, turn (turn)}<Changes {correction} />{/each}
          </div>
          {#if !until}
            <Menu
              title="Correct"
              label="Correct the update of {full(update.at)}"
              items={updateItems(kind, id, update, found.value?.fields ?? [])}
            >
              Correct
            </Menu>
          {/if}
        </li>
      {/each}
    </ol>
  </section>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr) auto;
    align-items: baseline;
    gap: var(--s2);
    padding-block: var(--s1) var(--s2);
    border-top: 1px solid var(--line);
  }
</style>
