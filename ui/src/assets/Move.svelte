<!-- Moves any number of assets in one save. -->
<script lang="ts">
  import { call } from "../api/call";
  import type { Asset, AssetState, LaterMovement } from "../api/calls.gen";
  import Form from "../parts/Form.svelte";
  import Panel from "../parts/Panel.svelte";
  import Save from "../parts/Save.svelte";
  import { desk } from "../state/desk.svelte";
  import { Draft } from "../state/draft.svelte";
  import { place } from "../state/place.svelte";
  import { toasts } from "../state/toasts.svelte";
  import { counted } from "../state/words";
  import LaterMovements from "./LaterMovements.svelte";
  import MoveFields from "./MoveFields.svelte";
  import { called, MOVES } from "./words";

  const { assets, to, done }: { assets: Asset[]; to: AssetState; done?: () => void } = $props();
  const title = $derived(`${MOVES[to]}: ${counted(assets.length, "asset")}`);
  const draft = new Draft();

  function onsave(): Promise<void> {
    const where = draft.get("closure") ? { place: "", position: "" } : {};
    const fields = { ...draft.changed, ...where, state: to, assets: assets.map(({ id }) => id) };
    const save = async (): Promise<LaterMovement[]> => {
      const { id } = await call("add", { kind: "movement", id: draft.id, incident: desk.working.id, fields });
      return call("later_movements", { id });
    };
    return draft.submit(save, (later) => {
      done?.();
      if (later.length) return place.swap(LaterMovements, { later });
      toasts.say("Saved");
      place.close();
    });
  }
</script>

<Panel {title}>
  <Form {draft} label={title} {onsave}>
    <p class="notice">{assets.map(called).join(", ")}</p>
    <MoveFields {to} incident={desk.working.id} />
    {#snippet foot()}<Save />{/snippet}
  </Form>
</Panel>
