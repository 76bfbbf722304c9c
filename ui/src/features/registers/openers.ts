import { desk } from "../../state/desk.svelte";
import type { Openers } from "../../state/records";
import { editLine } from "./editing";

export const openers: Openers = () =>
  Object.fromEntries(
    desk.overview.registers.map(({ id: kind, noun }) => [kind, { noun, open: (id) => editLine(kind, id) }]),
  );
