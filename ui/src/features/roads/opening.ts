// The ways into the road panels from elsewhere in the window.
import { call } from "../../api/call";
import { place } from "../../state/place.svelte";
import { attempt } from "../../state/toasts.svelte";
import ClosureForm from "./ClosureForm.svelte";
import UpdateForm from "./UpdateForm.svelte";

/** Starts a closure from what a message says, or an update if it is about one that is listed. */
export function closureFrom(id: string, asNew = false): Promise<void> {
  return attempt(async () => {
    const [{ item: message }, fromMessage] = await Promise.all([
      call("log_detail", { id }),
      call("glean_closure", { message: id }),
    ]);
    if (message.kind !== "message") return;
    if (fromMessage.closure && !asNew)
      place.open(UpdateForm, {
        listed: await call("closure", { id: fromMessage.closure }),
        message,
        said: fromMessage.passage,
      });
    else place.open(ClosureForm, { source: { message, fromMessage } });
  });
}
