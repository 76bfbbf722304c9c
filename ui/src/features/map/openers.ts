import Editor from "../../parts/Editor.svelte";
import { inEditor } from "../../parts/openInEditor";
import { place } from "../../state/place.svelte";
import type { Openers } from "../../state/records";

export const openers: Openers = {
  facility: inEditor("facility", "facility", "Remove"),
  drawing: {
    noun: "drawing",
    open: (id) =>
      place.open(Editor, { kind: "drawing", id, title: "Drawing", only: ["name"], box: true, removal: "Remove" }),
  },
};
