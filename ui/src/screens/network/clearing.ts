// A closure in the order of clearing, in words.
import type { ToClear } from "../../api/calls.gen";
import { kilometres } from "../../features/network/words";
import { joined } from "../../state/words";

export function reconnects({ is_placed, facilities, towns }: ToClear): string {
  if (!is_placed) return "Not known: it is not placed on the imported roads";
  return [...facilities, ...towns].join(", ") || "No more places. Cut off shows where it still stops heavy vehicles";
}

export function together({ behind, leads_to }: ToClear): string {
  return joined(
    ". ",
    behind.length > 0 && `Lies behind ${behind.join("; ")}`,
    leads_to.length > 0 && `Only with ${leads_to.join("; ")}`,
  );
}

export function machineOf({ on_site, offered }: ToClear): string {
  if (on_site.length) return `On site: ${on_site.join(", ")}`;
  return offered
    ? `Free: ${offered.name}, ${offered.is_approximate ? "about " : ""}${kilometres(offered.metres)} away`
    : "";
}
