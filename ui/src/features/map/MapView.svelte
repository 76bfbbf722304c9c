<!-- The outlines, the office's own background and layers, and the pins. Nothing comes from a network. -->
<script lang="ts">
  import "leaflet/dist/leaflet.css";
  import "./map.css";
  import L from "leaflet";
  import { untrack } from "svelte";
  import { call } from "../../api/call";
  import type { Drawing, MapView as Corners, Pin, Point } from "../../api/calls.gen";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import {
    background,
    borders,
    drawing,
    layer,
    marker,
    names,
    placed,
    roads,
    stretches,
    tracks,
    turned,
  } from "./drawing";

  interface Props {
    pins: Pin[];
    /** For a wall: large, and always showing every pin. */
    wall?: boolean;
    hiddenLayers?: string[];
    onpick?: (pin: Pin) => void;
    /** While it is given, a click on the map is a point. */
    onplace?: (point: Point) => void;
    /** Any other click, with the metres that a few pixels are there. */
    onpoint?: (point: Point, metres: number) => void;
    /** One with no name is still being drawn. */
    drawings?: Pick<Drawing, "name" | "shape" | "line">[];
  }

  const CLOSE_ZOOM = 11;
  /** A click is exact only this close in, and only on a background that shows something. */
  const EXACT_ZOOM = 15;
  const NEAR_PIXELS = 16;

  const { pins, wall = false, hiddenLayers = [], onpick, onplace, onpoint, drawings = [] }: Props = $props();
  const size = $derived(wall ? innerHeight / 45 : 12);
  const points = $derived(pins.flatMap(({ point }) => point ?? []));
  const tiles = new Live(() => call("tiles", {}));
  const layers = new Live(() => call("layers", {}));
  // As text, so that only a real change draws them again.
  const tileFile = $derived(tiles.value && !tiles.value.trouble ? JSON.stringify(tiles.value) : "");
  const layerIds = $derived((layers.value ?? []).flatMap(({ id }) => (hiddenLayers.includes(id) ? [] : id)).join(" "));
  const extent = $derived(wall ? JSON.stringify(points) : desk.incident.id);
  let map = $state.raw<L.Map>();
  let whole: L.LatLngBounds | undefined;
  let moves = $state(0);
  const inView = new Live(() => (map && desk.has("roads") ? call("roads_in_view", cornersOf(map)) : undefined));
  const hasRoads = $derived(!!inView.value?.roads.length);

  export function showAll(): void {
    const bounds = points.length ? L.latLngBounds(points.map(placed)).pad(0.15) : whole;
    if (bounds?.isValid()) map?.fitBounds(bounds, { maxZoom: CLOSE_ZOOM, animate: false });
  }

  /** Gives the area on view as `west,south,east,north`. */
  export function frame(): string | undefined {
    return map?.getBounds().toBBoxString();
  }

  export function show(point: Point): void {
    map?.setView(placed(point), Math.max(map.getZoom(), CLOSE_ZOOM));
  }

  function onclick({ latlng, containerPoint, target }: L.LeafletMouseEvent): void {
    const on = target as L.Map;
    const { lat, lng: lon } = latlng.wrap();
    const point = { lat, lon, approximate: !(tileFile || layerIds || hasRoads) || on.getZoom() < EXACT_ZOOM };
    if (onplace) onplace(point);
    else onpoint?.(point, latlng.distanceTo(on.containerPointToLatLng(containerPoint.add([NEAR_PIXELS, 0]))));
  }

  /** An effect that calls this runs again after each move. */
  function cornersOf(map: L.Map): Corners {
    const view = (void moves, map.getBounds());
    return { west: view.getWest(), south: view.getSouth(), east: view.getEast(), north: view.getNorth() };
  }

  function start(node: HTMLElement): () => void {
    const made = L.map(node, {
      zoomControl: !untrack(() => wall),
      zoomSnap: 0.25,
      minZoom: 3,
      maxZoom: 18,
      zoomAnimation: false,
    });
    made.attributionControl.setPrefix(false);
    for (const [pane, height] of Object.entries({ land: 150, borders: 160, roads: 350 }))
      made.createPane(pane).style.zIndex = String(height);
    made.on({ click: onclick, moveend: () => (moves += 1) }).addControl(L.control.scale({ imperial: false }));
    const sizes = new ResizeObserver(() => map && (made.invalidateSize(), wall && showAll()));
    let isGone = false;
    void call("basemap", {}).then(({ land, credit, home }) => {
      if (isGone) return;
      const outline = L.polygon(
        land.map((ring) => [ring.map(turned)]),
        { pane: "land", className: "land", interactive: false, attribution: credit, fillRule: "nonzero" },
      );
      whole = home ? L.latLng(placed(home)).toBounds(80_000) : outline.getBounds();
      map = made.setView([0, 0], 3).addLayer(outline);
      sizes.observe(node);
    });
    return () => ((isGone = true), (map = undefined), sizes.disconnect(), void made.remove());
  }

  /** Keeps on the map what `make` gives, until what it read changes. */
  function drawn(make: (map: L.Map) => Promise<L.Layer> | L.Layer | undefined): void {
    $effect(() => {
      if (!map) return;
      const on = map;
      const coming = Promise.resolve(make(map));
      let isWanted = true;
      void coming.then((made) => isWanted && made?.addTo(on));
      return () => ((isWanted = false), void coming.then((made) => on === map && made?.remove()));
    });
  }

  $effect(() => void (map && extent && untrack(showAll)));
  drawn(() => (tileFile ? untrack(() => (tiles.value ? background(tiles.value) : undefined)) : undefined));
  const canvas = L.canvas();
  drawn(async () => {
    const all = await Promise.all(layerIds.split(" ").flatMap((id) => (id ? call("layer", { id }) : [])));
    return layer(all.flat(), canvas);
  });
  drawn(() =>
    L.layerGroup(
      pins.flatMap((pin) => (pin.point ? marker(pin, pin.point, size * 1.5).on("click", () => onpick?.(pin)) : [])),
    ),
  );
  drawn(() => tracks(pins));
  drawn(async (map) => borders(await call("map_borders", cornersOf(map))));
  drawn(() => inView.value && roads(inView.value));
  drawn(() => stretches(pins, onpick));
  drawn(() => L.layerGroup(drawings.map(drawing)));
  drawn(async (map) => {
    const clear = points;
    const found = await call("map_names", cornersOf(map));
    return map.getContainer().isConnected ? names(map, found, clear, size) : L.layerGroup();
  });
  $effect(() => void map?.getContainer().classList.toggle("placing", !!onplace));
</script>

<div class="map" role="region" aria-label="Map" style:--name-size="{size}px" {@attach start}></div>
