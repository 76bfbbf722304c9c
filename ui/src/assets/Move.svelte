<!-- Moves any number of assets in one save. -->
<script lang="ts">
  import { call } from "../api/call";
  import type { Asset, AssetState } from "../api/calls.gen";
  import Form from "../parts/Form.svelte";
  import Panel from "../parts/Panel.svelte";
  import Place from "../parts/Place.svelte";
  import Save from "../parts/Save.svelte";
  import Select from "../parts/Select.svelte";
  import Text from "../parts/Text.svelte";
  import Time from "../parts/Time.svelte";
  import { desk } from "../state/desk.svelte";
  import { Draft } from "../state/draft.svelte";
  import { Live } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import { toasts } from "../state/toasts.svelte";
  import { counted } from "../state/words";
  import { called, MOVES } from "./words";

  const { assets, to, done }: { assets: Asset[]; to: AssetState; done?: () => void } = $props();
  const title = $derived(`${MOVES[to]}: ${counted(assets.length, "asset")}`);
  const sites = new Live(() =>
    to === "deployed" ? call("closure_choices", { incident: desk.working.id }) : undefined,
  );
  const draft = new Draft();

  function onsave(): Promise<void> {
    const where = draft.get("closure") ? { place: "", position: "" } : {};
    const fields = { ...draft.changed, ...where, state: to, assets: assets.map(({ id }) => id) };
    return draft.submit(
      () => call("add", { kind: "movement", id: draft.id, incident: desk.working.id, fields }),
      () => (toasts.say("Saved"), done?.(), place.close()),
    );
  }
</script>

<Panel {title}>
  <Form {draft} label={title} {onsave}>
    <p class="notice">{assets.map(called).join(", ")}</p>
    {#if to === "lent"}<Text name="office" label="To which office" from="movement" />{/if}
    {#if to === "deployed"}
      <Select name="closure" label="To a closure" none="None: give a place" choices={sites.value ?? []} />
    {/if}
    {#if to !== "returned" && !draft.get("closure")}
      <Place
        name="place"
        label="Place"
        from="movement"
        hint={to === "available" ? "Leave it empty if it is back where it is kept." : undefined}
      />
      <Text name="position" label="Coordinates, if known" placeholder="16.4123, 120.5960" />
    {/if}
    {#if to === "prepositioned"}
      <Text name="area" label="Area of assignment" hint="Road sections and station limits." from="movement" />
    {/if}
    <div class="pair">
      <Time name="at" label="Since" placeholder="now" />
      <Text name="note" label="Note" />
    </div>
    {#snippet foot()}<Save />{/snippet}
  </Form>
</Panel>
