import { MediaQuery } from "svelte/reactivity";
import { call } from "../api/call";
import { recall, remember } from "./notes";

interface Chosen {
  theme: string;
  zoom: string;
}

/** This station's theme and text size. */
class Looks {
  chosen = $state.raw<Chosen>({ theme: "system", zoom: "1" });
  readonly #systemIsDark = new MediaQuery("prefers-color-scheme: dark");

  get theme(): string {
    if (this.chosen.theme !== "system") return this.chosen.theme;
    return this.#systemIsDark.current ? "dark" : "light";
  }

  async load(): Promise<void> {
    void this.#apply((await recall<Chosen>("looks")) ?? {});
  }

  async choose(change: Partial<Chosen>): Promise<void> {
    await this.#apply(change);
    await remember("looks", this.chosen);
  }

  async #apply(change: Partial<Chosen>): Promise<void> {
    this.chosen = { ...this.chosen, ...change };
    await call("zoom", { factor: Number(this.chosen.zoom) });
  }
}

export const looks = new Looks();
