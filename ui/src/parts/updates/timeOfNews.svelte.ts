import { call } from "../../api/call";
import { Trial } from "../../state/live.svelte";

/** The time that is typed for an update. It keeps the last one that was understood while another is half typed. */
export class TimeOfNews {
  readonly #understood: Trial<{ moment: string }>;
  readonly at: string | undefined;

  constructor(typed: () => string) {
    const text = $derived(typed().trim());
    this.#understood = new Trial(() =>
      text && text !== "now" ? call("understand_time", { text, lean: "past" }) : undefined,
    );
    this.at = $derived(this.#understood.value?.moment.includes("T") ? this.#understood.value.moment : undefined);
  }
}
