import { call } from "../../api/call";
import type { Closure, ClosurePlace, KindFields } from "../../api/calls.gen";
import { textsOf, type Values } from "../../state/draft.svelte";
import { full } from "../../state/time";

/** A closure as its forms show it. */
export function valuesOf(closure: Closure): Values {
  const times = (["initial_date", "closed_at", "expected_opening", "responded_at", "opened_at"] as const).map(
    (name): [string, string] => [name, full(closure[name])],
  );
  return { ...textsOf(closure), ...Object.fromEntries(times), causes: JSON.stringify(closure.causes) };
}

/** Typed values as the API takes them. Who can pass is hidden, and so not sent, unless access is limited. */
export function fieldsOf(
  { causes, access, vehicles, ...rest }: Values,
  condition: string,
): Pick<KindFields["closure"], "access" | "vehicles"> {
  return {
    ...rest,
    ...(causes !== undefined && { causes: JSON.parse(causes || "[]") as unknown }),
    ...(condition === "limited_access" && { access, vehicles }),
  };
}

/** What the road network needs to find a closure. */
export function placeOf({ road, bridge, stations, section, location, position, office }: ClosurePlace): ClosurePlace {
  return { road, bridge, stations, section, location, position, office };
}

/** Completes a road or a bridge from earlier closures and from the road network. A bridge on `road` comes first. */
export async function offerNames(field: "road" | "bridge", text: string, road?: string): Promise<string[]> {
  const MOST_EARLIER = 3;
  const asked = [
    call("suggest", { kind: "closure", fields: [field], text }),
    call("complete_road", { text, bridge_on: road }),
  ];
  const [earlier = [], listed = []] = await Promise.all(asked).catch(() => []);
  return [...new Set([...earlier.slice(0, listed.length ? MOST_EARLIER : undefined), ...listed])];
}
