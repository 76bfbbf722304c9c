<script lang="ts">
  import { call } from "../api/call";
  import Toasts from "../parts/Toasts.svelte";
  import { desk } from "../state/desk.svelte";
  import { Live } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import { onKey } from "./actions";
  import { screens } from "./screens";
  import TopBar from "./TopBar.svelte";

  const View = $derived(screens().find(({ id }) => id === place.screen)?.view);
  const tally = new Live(() => call("road_tally", { incident: desk.incident.id }));
  const shut = $derived(tally.value ? tally.value.not_passable + tally.value.limited_access : 0);
</script>

<svelte:window onkeydown={onKey} />

<div class="frame">
  <TopBar />
  <nav class="stack tight" aria-label="Screens">
    {#each screens() as { id, name, icon: Icon }, at (id)}
      <button
        class="pick row"
        title="{name} (Alt+{at + 1})"
        aria-current={place.screen === id}
        onclick={() => place.go(id)}
      >
        <Icon />
        <span class="grow name">{name}</span>
        {#if id === "roads" && shut}<span class="badge count">
            {shut}<span class="unseen"> not fully open</span>
          </span>{/if}
      </button>
    {/each}
    <p class="office soft small">{desk.overview.office.name}</p>
  </nav>
  <main class="pane">
    {#each desk.overview.warnings as warning (warning)}<p class="notice amber" role="alert">{warning}</p>{/each}
    <div class="screen"><View /></div>
  </main>
</div>
{#each place.panels as panel (panel)}<panel.view {...panel.props} />{/each}
<Toasts within={0} />

<style>
  .frame {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 152px minmax(0, 1fr);
    height: 100%;
  }

  nav {
    gap: 2px;
    padding: 0 var(--s2) var(--s3);
    overflow-y: auto;
  }

  .pick {
    display: flex;
    height: 32px;
    color: var(--soft);
    font-weight: 550;
  }

  .pick[aria-current="true"] {
    color: var(--ink);
  }

  .office {
    margin-top: auto;
    padding: 0 var(--s2);
  }

  main {
    overflow: hidden;
    border: solid var(--line);
    border-width: 1px 0 0 1px;
    border-top-left-radius: 10px;
    background: var(--paper);
  }

  .notice {
    border-radius: 0;
  }

  .screen {
    flex: 1;
    min-height: 0;
  }

  @media (max-width: 1100px) {
    .frame {
      grid-template-columns: 48px minmax(0, 1fr);
    }

    .name,
    .count,
    .office {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
