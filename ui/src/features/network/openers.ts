import { inEditor } from "../../parts/openInEditor";
import type { Openers } from "../../state/records";

export const openers: Openers = {
  "key-place": inEditor("key-place", "key place", "Remove"),
};
