// What is drawn on a Leaflet map. Core gives longitude first, and Leaflet wants latitude.
import L from "leaflet";
import { call } from "../../api/call";
import type { Drawing, DrawnFeature, MapName, Pin, Point, RoadsInView, Tiles } from "../../api/calls.gen";
import { ageOf } from "./words";

type Position = [lon: number, lat: number];

const LAYER_COLOUR = "#966eaa";

export const turned = ([lon, lat]: Position): L.LatLngTuple => [lat, lon];

/** Fiji lies across the 180th meridian, and its outlines count on past it. */
export const placed = ({ lat, lon }: Point): L.LatLngTuple => [lat, lon < -169 ? lon + 360 : lon];

/** Leaflet takes a string for HTML. */
function element(className: string, text = ""): HTMLElement {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

export function marker(pin: Pin, point: Point, size: number): L.Marker {
  const html = element("");
  html.append(element(`symbol ${pin.kind}${point.approximate ? " hollow" : ""}`), element("age", ageOf(pin)));
  // Assets are often at a closure, so their marker stands beside its place and not under the closure's.
  const iconAnchor: L.PointTuple | undefined = pin.kind === "assets" ? [-size * 0.2, size * 1.1] : undefined;
  const icon = L.divIcon({ html, className: "pin", iconSize: [size, size], iconAnchor });
  // The list beside the map is the keyboard's way to each.
  const zIndexOffset = {
    not_passable: 300,
    limited_access: 200,
    facility: 100,
    assets: 0,
    vessel: 0,
    track: 0,
    passable: -100,
  }[pin.kind];
  return L.marker(placed(point), { icon, keyboard: false, zIndexOffset }).bindTooltip(() => element("", pin.title));
}

/** A line through each cyclone's positions, in their order. */
export function tracks(pins: Pin[]): L.Polyline {
  const all = pins.filter(({ kind }) => kind === "track");
  const of = (name: string): L.LatLngTuple[] =>
    all.flatMap(({ title, point }) => (title === name && point ? [placed(point)] : []));
  return L.polyline([...new Set(all.map(({ title }) => title))].map(of), {
    className: "track-line",
    interactive: false,
  });
}

/** As many as find room, clear of each other and of the pins. */
export function names(map: L.Map, all: MapName[], pins: Point[], size: number): L.LayerGroup {
  const around = (at: L.LatLngTuple, across: number): L.Bounds => {
    const middle = map.latLngToContainerPoint(at);
    return L.bounds(middle.subtract([across, size]), middle.add([across, size]));
  };
  const taken = pins.slice(0, 300).map((pin) => around(placed(pin), size * 0.7));
  const fitting = all.filter(({ text, at, is_area }) => {
    const room = around(turned(at), text.length * size * (is_area ? 0.4 : 0.3) + size);
    return !taken.some((other) => other.overlaps(room)) && taken.push(room);
  });
  const labels = fitting.map(({ text, at, is_area }) => {
    const icon = L.divIcon({ html: element(is_area ? "area" : "", text), className: "place-name", iconSize: [0, 0] });
    return L.marker(turned(at), { icon, interactive: false, keyboard: false, zIndexOffset: -2000 });
  });
  return L.layerGroup(labels);
}

export function layer(features: DrawnFeature[], renderer: L.Renderer): L.LayerGroup {
  const style = { renderer, color: LAYER_COLOUR, weight: 1 };
  const drawn = features.flatMap(({ name, lines }) =>
    lines.map((line) => {
      const points = line.map(turned);
      const shape =
        points.length === 1 && points[0]
          ? L.circleMarker(points[0], { ...style, radius: 3, fillOpacity: 1 })
          : L.polyline(points, style);
      return name ? shape.bindTooltip(() => element("", name), { sticky: true }) : shape;
    }),
  );
  return L.layerGroup(drawn);
}

export function background({ least_zoom, most_zoom, credit }: Tiles): L.GridLayer {
  class FromFile extends L.GridLayer {
    protected override createTile({ z, x, y }: L.Coords, done: L.DoneCallback): HTMLElement {
      const picture = Object.assign(new Image(), { alt: "", onload: () => done(undefined, picture) });
      void call("tile", { z, x, y }).then((url) => url && (picture.src = url));
      return picture;
    }
  }
  return new FromFile({
    minZoom: least_zoom,
    maxNativeZoom: most_zoom,
    maxZoom: 20,
    attribution: element("", credit).innerHTML,
  });
}

export function borders(lines: Position[][]): L.Polyline {
  return L.polyline(
    lines.map((line) => line.map(turned)),
    { pane: "borders", className: "town-border", interactive: false },
  );
}

export function roads({ roads: all, posts, bridges }: RoadsInView): L.LayerGroup {
  const lines = all.map(([, line]) => line.map(turned));
  const mark = (className: string, [text, at]: [string, Position]): L.Marker => {
    const icon = L.divIcon({ html: element("", text), className, iconSize: [6, 6] });
    return L.marker(turned(at), { icon, interactive: false, keyboard: false, zIndexOffset: -1000 });
  };
  return L.layerGroup([
    L.polyline(lines, { pane: "roads", className: "road-line", interactive: false }),
    ...posts.map((post) => mark("road-mark", post)),
    ...bridges.map((bridge) => mark("road-mark bridge", bridge)),
  ]);
}

/** The closed lengths of road, each in its condition's colour. */
export function stretches(pins: Pin[], onpick?: (pin: Pin) => void): L.LayerGroup {
  const drawn = pins.flatMap((pin) =>
    pin.stretches.map((line) =>
      L.polyline(line.map(turned), { className: `stretch ${pin.kind}`, bubblingMouseEvents: false })
        .bindTooltip(() => element("", pin.title), { sticky: true })
        .on("click", () => onpick?.(pin)),
    ),
  );
  return L.layerGroup(drawn);
}

export function drawing({ name, shape, line }: Pick<Drawing, "name" | "shape" | "line">): L.Layer {
  const options = { className: `drawing ${shape}`, interactive: false };
  const points = line.map(turned);
  const drawn = shape === "area" ? L.polygon(points, options) : L.polyline(points, options);
  if (name) return drawn.bindTooltip(element("", name), { permanent: true, direction: "center" });
  return L.layerGroup([drawn, ...points.map((at) => L.circleMarker(at, { ...options, radius: 3 }))]);
}
