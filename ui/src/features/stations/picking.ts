import { call } from "../../api/call";

const ENDING = "watchdesk-bundle";

export function pickBundle(): Promise<string | null> {
  return call("pick_file", { title: "Choose a bundle", kind: "", endings: [] });
}

export function pickNewBundle(name: string): Promise<string | null> {
  return call("pick_new_file", { name, kind: "bundle", ending: ENDING });
}
