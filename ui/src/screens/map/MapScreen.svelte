<!-- The map, and beside it all that is on it or has yet to be placed. -->
<script lang="ts">
  import Tv from "@lucide/svelte/icons/tv";
  import { SvelteSet } from "svelte/reactivity";
  import { call } from "../../api/call";
  import type { About, DrawnShape, Pin, Point, StationFound } from "../../api/calls.gen";
  import { editOfAnyKind } from "../../api/records";
  import MapView from "../../features/map/MapView.svelte";
  import { ageOf, KINDS } from "../../features/map/words";
  import ClosureForm from "../../features/roads/ClosureForm.svelte";
  import Editor from "../../parts/Editor.svelte";
  import Menu from "../../parts/Menu.svelte";
  import Search from "../../parts/Search.svelte";
  import LookBackBar from "../../parts/updates/LookBackBar.svelte";
  import LookBackButton from "../../parts/updates/LookBackButton.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { lookBack } from "../../state/lookBack.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { fileName, joined, matches } from "../../state/words";
  import Layers from "./Layers.svelte";
  import Sketching from "./Sketching.svelte";

  const MOST_LISTED = 200;
  const all = new Live(() => call("pins", { incident: desk.incident.id, at: lookBack.at }));
  let search = $state("");
  const key = (pin: Pin): string => joined(" ", KINDS[pin.kind], pin.office, pin.title, pin.about?.id);
  const pins = $derived(
    (all.value ?? []).filter((pin) => matches(`${key(pin)} ${pin.facts.flat().join(" ")}`, search)),
  );
  let picked = $state("");
  const listed = $derived(
    [...pins]
      .sort((a, b) => Number(!!a.point) - Number(!!b.point))
      .filter((pin, at) => at < MOST_LISTED || key(pin) === picked),
  );
  let placing = $state.raw<{ about: About; title: string }>();
  let sketch = $state<{ shape: DrawnShape; points: Point[] }>();
  let station = $state.raw<StationFound | null>();
  const stop = (): void => void (placing = sketch = station = undefined);
  $effect(() => void (lookBack.at && stop()));
  const kept = new Live(() => call("drawings", { incident: desk.incident.id, at: lookBack.at }));
  const drawings = $derived([
    ...(kept.value ?? []),
    ...(sketch
      ? [{ name: "", shape: sketch.shape, line: sketch.points.map(({ lon, lat }): [number, number] => [lon, lat]) }]
      : []),
  ]);
  const draw = (shape: DrawnShape): void => void (stop(), (sketch = { shape, points: [] }));
  const hidden = new SvelteSet<string>();
  let view = $state<{ show: (point: Point) => void; showAll: () => void; frame: () => string | undefined }>();

  function onplace({ lat, lon, approximate }: Point): void {
    const about = placing?.about;
    const position = `${approximate ? "about " : ""}${lat.toFixed(6)}, ${lon.toFixed(6)}`;
    placing = undefined;
    if (about)
      void attempt(() => editOfAnyKind({ ...about, fields: { position }, reason: "Placed on the map" }), "Placed");
  }

  function onpoint({ lat, lon }: Point, within: number): void {
    if (desk.has("roads"))
      void attempt(
        async () => (station = await call("station_at", { position: `${lat.toFixed(6)}, ${lon.toFixed(6)}`, within })),
      );
  }

  function closeRoad({ road, bridge, station: stations, point }: StationFound): void {
    // With no posts, only its coordinates say where it is.
    const position = stations ? "" : `${point.lat.toFixed(6)}, ${point.lon.toFixed(6)}`;
    stop();
    place.open(ClosureForm, { where: { road, bridge, stations, position } });
  }

  const save = (kind: string, ending: string): Promise<void> =>
    attempt(async () => {
      const file = await call("pick_new_file", { name: `Map ${desk.incident.name}`, kind, ending });
      if (file)
        await call("export_map", { file, incident: desk.incident.id }).then(() =>
          toasts.show(`Saved ${fileName(file)}`),
        );
    });
  const outputs = $derived([
    ...desk.overview.forms
      .filter(({ data }) => data.endsWith("_map"))
      .map(({ id, short_title, code }) => ({
        label: short_title,
        note: code,
        run: () => place.showReport({ form: id }),
      })),
    ...desk.overview.forms
      .filter(({ data }) => data === "roads_map")
      .map(({ id, short_title }) => ({
        label: `${short_title}, this area only`,
        note: "Move and zoom the map first.",
        run: () => place.showReport({ form: id, map_frame: view?.frame() }),
      })),
    { label: "Save as GeoJSON…", run: () => save("GeoJSON", "geojson") },
    { label: "Save as KML…", run: () => save("KML", "kml") },
  ]);
</script>

<svelte:window onkeydown={({ key }) => key === "Escape" && !place.panels.length && stop()} />

<div class="pane">
  <div class="head">
    <h1>Map</h1>
    <Search bind:value={search} label="Search the map" />
    <button class="button" onclick={() => view?.showAll()}>Show all</button>
    <button class="button" onclick={() => place.open(Layers, { hidden })}>Layers…</button>
    <LookBackButton />
    {#if !lookBack.at}<Menu
        title="Draw or measure"
        quiet={false}
        items={[
          { label: "A line, or a distance", run: () => draw("line") },
          { label: "An area", run: () => draw("area") },
        ]}
      >
        Draw or measure
      </Menu>
      <button class="button" onclick={() => place.open(Editor, { kind: "facility", title: "New incident facility" })}>
        New facility
      </button>
      <Menu title="Print or save" quiet={false} items={outputs}>Print or save</Menu>
      <button class="button" onclick={() => attempt(() => call("open_wall", {}))}><Tv /> Wall display</button>{/if}
  </div>
  {#if lookBack.at}<LookBackBar at={lookBack.at} />{/if}
  <div class="split">
    <div class="pane">
      {#if all.value}
        <div class="body flush">
          <MapView
            bind:this={view}
            {pins}
            hiddenLayers={[...hidden]}
            onpick={(pin) => (picked = key(pin))}
            onplace={sketch ? (point) => sketch?.points.push(point) : placing && onplace}
            {onpoint}
            {drawings}
          />
        </div>
      {/if}
      <div class="foot small" role="status">
        {#if placing}
          <b class="grow">Click where it is: {placing.title}</b>
          <button class="button" onclick={() => (placing = undefined)}>Cancel</button>
        {:else if sketch}
          <Sketching {...sketch} onundo={() => sketch?.points.pop()} onend={stop} />
        {:else if station}
          {@const found = station}
          <span class="grow">
            <b>{joined(", ", found.road || "A road with no name", found.bridge, found.station)}</b>
            <span class="soft line">{joined(" · ", found.location, found.section)}</span>
          </span>
          {#if !lookBack.at}<button class="button" onclick={() => closeRoad(found)}>Record a closure here</button>{/if}
          <button class="button quiet" onclick={stop}>Close</button>
        {:else}
          {#each Object.entries(KINDS).filter( ([kind]) => (["track", "vessel"].includes(kind) ? pins.some((pin) => pin.kind === kind) : kind === "facility" || desk.has("roads")) ) as [kind, label] (kind)}
            <span class="row key"><span class="symbol {kind}"></span>{label}</span>
          {/each}
          <span class="row key"><span class="symbol hollow"></span>Approximate</span>
          {#if pins.some(ageOf)}<span class="soft">The time beside a road is the age of its news.</span>{/if}
        {/if}
      </div>
    </div>
    <div class="body flush list">
      {#each listed as pin, at (at)}
        {@const { kind, office, title, facts, point, about } = pin}
        <button
          class="pick row"
          aria-current={key(pin) === picked}
          onclick={() => ((picked = key(pin)), point && view?.show(point))}
        >
          <span class="symbol {kind}" class:hollow={point?.approximate}></span>
          <span class="grow">
            {title}
            <span class="soft small line">
              {joined(
                " · ",
                KINDS[kind],
                office,
                ageOf(pin) && `news is ${ageOf(pin)} old`,
                point?.approximate && "approximate",
              )}
            </span>
          </span>
          {#if !point}<span class="badge amber">No position</span>{/if}
        </button>
        {#if key(pin) === picked}
          <div class="stack tight detail small" {@attach (node) => node.scrollIntoView({ block: "nearest" })}>
            {#each facts as [label, words] (label)}<p><span class="soft">{label}:</span> {words}</p>{/each}
            {#if about && !lookBack.at}
              <p class="row">
                <button class="button" onclick={() => (stop(), (placing = { about, title }))}>
                  {point ? "Move it" : "Place it"}
                </button>
                <button class="button" onclick={() => openRecord(about)}>Open</button>
              </p>
            {/if}
          </div>
        {/if}
      {:else}
        <p class="soft detail">
          {search ? "Nothing matches." : "Nothing is on the map yet. Records appear here once they have a place."}
        </p>
      {/each}
      {#if pins.length > listed.length}<p class="soft detail">
          Search for the other {pins.length - listed.length}.
        </p>{/if}
      {#each (kept.value ?? []).filter(({ name }) => matches(name, search)) as { id, name, measured } (id)}
        <button class="pick" disabled={!!lookBack.at} onclick={() => openRecord({ kind: "drawing", id })}>
          <span class="grow">{name}<span class="soft small line">Drawing · {measured}</span></span>
        </button>
      {/each}
    </div>
  </div>
</div>

<style>
  .list {
    padding: var(--s2);
  }

  .pick {
    display: flex;
  }

  .line {
    display: block;
  }

  .detail {
    padding: var(--s2) var(--s2) var(--s3);
  }

  .key {
    gap: var(--s1);
    margin-right: var(--s2);
  }
</style>
