import { listen } from "@tauri-apps/api/event";
import { call } from "../api/call";
import type { Incident, Overview } from "../api/calls.gen";
import { notesWritten, recall, remember } from "./notes";

interface Left {
  incident: string;
  /** The newest incident at the time. A newer one takes over at the next start. */
  newest: string;
}

/** The office that the window is on. */
class Desk {
  #overview = $state.raw<Overview>();
  #incident = $state("");
  #clockAhead = 0;
  /** Rises whenever a record may have changed. Live queries follow it. */
  changes = $state(0);
  now = $state(0);
  visitingDrill = $state(false);

  constructor() {
    void listen("saved", () => this.#overview && void this.refresh());
    setInterval(() => (this.now = Date.now() + this.#clockAhead), 1000);
  }

  get overview(): Overview {
    if (!this.#overview) throw new Error("No office is open.");
    return this.#overview;
  }

  get incident(): Incident {
    const { incidents } = this.overview;
    const found = incidents.find(({ id }) => id === this.#incident) ?? incidents[0];
    if (!found) throw new Error("The routine log is missing.");
    return found;
  }

  incidentName(id: string): string {
    return this.overview.incidents.find((incident) => incident.id === id)?.name ?? "";
  }

  has(screen: string): boolean {
    return this.overview.screens.includes(screen);
  }

  async open(): Promise<void> {
    const [officer, left] = await Promise.all([recall<string>("officer"), recall<Left>("incident")]);
    if (officer) await call("choose_officer", { name: officer });
    await this.refresh();
    const newest = this.overview.incidents[0]?.id ?? "";
    this.#incident = left?.newest === newest ? left.incident : newest;
  }

  async refresh(): Promise<void> {
    this.#overview = await call("overview", {});
    this.now = Date.parse(this.#overview.now);
    this.#clockAhead = this.now - Date.now();
    this.changes += 1;
  }

  chooseIncident(id: string): void {
    this.#incident = id;
    void remember("incident", { incident: id, newest: this.overview.incidents[0]?.id ?? "" } satisfies Left);
  }

  async chooseOfficer(name: string): Promise<void> {
    await call("choose_officer", { name });
    await remember("officer", name);
    await this.refresh();
  }
}

export const desk = new Desk();

/** Moves to the drill or back. Starting afresh leaves nothing of the other folder on the screen. */
export async function changeFolder(move: () => Promise<unknown>): Promise<void> {
  dispatchEvent(new Event("keepdrafts"));
  await notesWritten();
  await move();
  location.reload();
}
