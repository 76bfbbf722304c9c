import { setOpeners, type Openers } from "../state/records";

setOpeners(Object.values(import.meta.glob<Openers>("../features/*/openers.ts", { eager: true, import: "openers" })));
