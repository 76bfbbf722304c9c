<!-- Reminders stay until they are dismissed or dealt with. They take no focus. -->
<script lang="ts">
  import Bell from "@lucide/svelte/icons/bell-ring";
  import X from "@lucide/svelte/icons/x";
  import { call } from "../api/call";
  import type { Reminder } from "../api/calls.gen";
  import { watch } from "../state/watch.svelte";
  import { openRecord } from "../state/records";
  import { screens } from "./screens";

  const MOST = 2;
  /** A long list of screens leaves room only for their titles. */
  const isBrief = $derived(screens().length > 12);

  const all = $derived(watch.shown?.reminders ?? []);
  const urgentThenNewest = $derived([...all].reverse().sort((a, b) => Number(b.urgent) - Number(a.urgent)));
  const dismiss = (some: Reminder[]): Promise<null> => call("dismiss_reminders", { keys: some.map(({ key }) => key) });

  function open(reminder: Reminder): void {
    void dismiss([reminder]);
    if (reminder.about) openRecord(reminder.about);
  }
</script>

<div role="alert" class="reminders">
  {#if all.length}
    <div class="floating">
      <p class="row top">
        <Bell /><b class="grow">{all.length > 1 ? `${all.length} reminders` : "Reminder"}</b>
        <button class="button quiet icon" aria-label="Dismiss the reminders" onclick={() => dismiss(all)}><X /></button>
      </p>
      {#each urgentThenNewest.slice(0, MOST) as reminder (reminder.key)}
        <button class="pick" title={reminder.detail} onclick={() => open(reminder)}>
          <b>{reminder.title}</b>
          {#if !isBrief || all.length === 1}<span class="soft small detail">{reminder.detail}</span>{/if}
        </button>
      {/each}
      {#if all.length > MOST}<p class="soft small more">… and {all.length - MOST} more</p>{/if}
    </div>
  {/if}
</div>

<style>
  .floating {
    padding: 2px;
    font-size: var(--small);
    box-shadow: 0 0 0 1px var(--amber);
  }

  .top {
    gap: var(--s1);
    padding-left: 6px;
    color: var(--amber);
    white-space: nowrap;
  }

  .button.icon {
    width: 24px;
    height: 24px;
  }

  .pick,
  .more {
    padding: var(--s1) 6px;
  }

  .detail {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  @media (max-width: 1100px) {
    .reminders {
      position: fixed;
      z-index: 6;
      right: var(--s4);
      bottom: 56px;
      width: 160px;
    }
  }
</style>
