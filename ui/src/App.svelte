<script lang="ts">
  import { call, failure } from "./api/call";
  import type { ProfileOffer } from "./api/calls.gen";
  import Restore from "./features/backups/Restore.svelte";
  import Frame from "./frame/Frame.svelte";
  import Card from "./screens/setup/Card.svelte";
  import Setup from "./screens/setup/Setup.svelte";
  import { desk } from "./state/desk.svelte";
  import { Queries, setQueries } from "./state/live.svelte";
  import { looks } from "./state/looks.svelte";
  import { tellOfFault } from "./state/toasts.svelte";

  const BEFORE_THE_CHECK_MS = 1000;
  const isWall = location.hash === "#wall";
  setQueries(new Queries());

  /** Opens the office, or gives the profiles to set one up with. */
  async function start(): Promise<ProfileOffer[] | null> {
    if (isWall) return desk.open().then(() => null);
    const { profiles, visiting_drill } = await call("start", {});
    desk.visitingDrill = visiting_drill;
    if (profiles) return profiles;
    await Promise.all([desk.open(), looks.load(), loadFont()]);
    setTimeout(() => void checkFile(), BEFORE_THE_CHECK_MS);
    return null;
  }

  /** Without it, most of the first layout goes into finding stand-ins among the system's fonts. */
  async function loadFont(): Promise<void> {
    await document.fonts.load('1em "Inter Variable"').catch(() => undefined);
  }

  let starting = $state.raw(start());

  async function checkFile(): Promise<void> {
    const checking = call("check_file", {}).then(() => null);
    const found = await checking.catch(failure);
    if (found?.code === "damaged") starting = checking;
  }

  $effect(() => void (document.documentElement.dataset.theme = isWall ? "dark" : looks.theme));

  /** The web view's own menu offers Reload and Back. Text keeps its Copy and Paste. */
  function oncontextmenu(event: MouseEvent): void {
    const inText = event.target instanceof Element && event.target.matches("input, textarea");
    if (!inText && !getSelection()?.toString()) event.preventDefault();
  }
</script>

<svelte:window
  {oncontextmenu}
  onunhandledrejection={({ reason }) => tellOfFault(reason)}
  onerror={(event) => event instanceof ErrorEvent && event.error && tellOfFault(event.error)}
/>

{#await starting then profiles}
  {#if profiles}<Setup
      {profiles}
    />{:else if isWall}{#await import("./screens/wall/Wall.svelte") then { default: Wall }}<Wall />{/await}{:else}<Frame
    />{/if}
{:catch thrown}
  {@const { code, message } = failure(thrown)}
  <Card title="Watchdesk cannot open its records" text={message}>
    {#if code === "damaged"}<Restore />{/if}
    <p><button class="button" onclick={() => location.reload()}>Try again</button></p>
  </Card>
{/await}
