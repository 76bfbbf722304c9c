import { listen } from "@tauri-apps/api/event";
import { call } from "../api/call";
import type { Stations } from "../api/calls.gen";

/** The office's stations, and how each stands with this one. The frame keeps it fresh. */
class Links {
  now = $state.raw<Stations>();
  #looks = 0;

  constructor() {
    void listen("link", () => this.now && void this.look());
  }

  async look(): Promise<void> {
    const mine = ++this.#looks;
    const stations = await call("stations", {});
    if (mine === this.#looks) this.now = stations;
  }
}

export const links = new Links();
