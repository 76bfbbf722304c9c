import { failure } from "../api/call";
import type { Failure } from "../api/calls.gen";
import { desk } from "./desk.svelte";

/** An answer that is asked for again whenever the records, or the state that `ask` reads, change. */
export class Live<T> {
  value = $state.raw<T>();
  error = $state.raw<Failure>();

  constructor(ask: () => Promise<T> | undefined) {
    $effect(() => {
      void desk.changes;
      let wanted = true;
      const asked = ask();
      if (!asked) this.value = this.error = undefined;
      asked?.then(
        (value) => wanted && ([this.value, this.error] = [value, undefined]),
        (thrown: unknown) => wanted && (this.error = failure(thrown)),
      );
      return () => (wanted = false);
    });
  }
}
