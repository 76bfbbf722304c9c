<script lang="ts">
  import LogList from "../../features/log/LogList.svelte";
  import Search from "../../parts/Search.svelte";
  import { desk } from "../../state/desk.svelte";
  import Composer from "./Composer.svelte";
  import NeedsYou from "./NeedsYou.svelte";

  let search = $state("");
</script>

<div class="desk">
  <h1 class="unseen">Desk</h1>
  <Composer />
  <section class="pane log" aria-labelledby="operations-log">
    <div class="head">
      <h2 id="operations-log">Operations log</h2>
      <Search bind:value={search} label="Search every incident" />
    </div>
    <LogList filter={search.trim() ? { search } : { incident: desk.incident.id }} />
  </section>
  <NeedsYou />
</div>

<style>
  .desk {
    display: grid;
    grid-template: minmax(0, 1fr) / 356px minmax(0, 1fr) 252px;
    height: 100%;
  }

  .log {
    border-inline: 1px solid var(--line);
  }

  @media (max-width: 1100px) {
    .desk {
      grid-template-columns: 316px minmax(0, 1fr) 180px;
    }
  }
</style>
