<!-- The eight columns of form 16-11, for a new closure or for a correction. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { call } from "../../api/call";
  import type { Closure, Located, ReadFromMessage, Message } from "../../api/calls.gen";
  import { addRecord, editRecord } from "../../api/records";
  import Choose from "../../parts/Choose.svelte";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Place from "../../parts/Place.svelte";
  import Reason from "../../parts/Reason.svelte";
  import Save from "../../parts/Save.svelte";
  import Select from "../../parts/Select.svelte";
  import Text from "../../parts/Text.svelte";
  import Time from "../../parts/Time.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft, type Values } from "../../state/draft.svelte";
  import { Live, Trial } from "../../state/live.svelte";
  import { lookBack } from "../../state/lookBack.svelte";
  import { place } from "../../state/place.svelte";
  import { full } from "../../state/time";
  import { toasts } from "../../state/toasts.svelte";
  import { asChoices, CONDITION_TONE } from "../../state/words";
  import DetourOffer from "../network/DetourOffer.svelte";
  import Causes from "./Causes.svelte";
  import { fieldsOf, offerNames, placeOf, valuesOf } from "./fields";
  import ListedPlace from "./ListedPlace.svelte";
  import { updateRoad } from "./opening";
  import Passage from "./Passage.svelte";
  import Quote from "./Quote.svelte";
  import PointPerson from "./PointPerson.svelte";

  interface Props {
    closure?: Closure;
    source?: { message: Message; fromMessage: ReadFromMessage };
    /** Where a new one is, from a click on the map. */
    where?: Values;
  }

  const { closure, source, where }: Props = $props();
  const { conditions, contracts } = desk.overview.vocabulary;

  lookBack.end();

  function start(): Values {
    if (closure) return valuesOf(closure);
    if (!source) return { condition: "not_passable", ...where };
    const { road, stations, causes, passage } = source.fromMessage;
    const named = JSON.stringify(causes.map((name) => ({ name, measures: {} })));
    return {
      condition: passage?.present_condition ?? "not_passable",
      access: passage?.access ?? "",
      road,
      stations,
      causes: named,
      at: full(source.message.at),
      message: source.message.id,
    };
  }

  /** What the road network fills in a new closure, where nothing is typed. */
  function filledBy(found?: Located): Values {
    const { location = "", stations = "" } = (!closure && found) || {};
    return Object.fromEntries(Object.entries({ location, stations }).filter(([name]) => !start()[name]));
  }

  const key = untrack(() => closure?.id ?? source?.message.id ?? (where ? JSON.stringify(where) : "new"));
  const draft: Draft = new Draft(() => ({ ...start(), ...filledBy(located.value) }), `closure:${key}`);
  /** Without what the network has filled in, which must not decide its next answer. */
  const stated = $derived(placeOf({ ...start(), ...draft.typed }));
  const located: Trial<Located> = new Trial(() => call("locate_closure", stated));
  const incident = $derived(closure?.incident ?? source?.message.incident ?? desk.working.id);
  const present = $derived(draft.get(closure ? "present_condition" : "condition"));
  const advice = new Trial(() =>
    call("advise_closure", { id: closure?.id ?? draft.id, incident, fields: fieldsOf(draft.values, present) }),
  );
  const board = new Live(() => (desk.has("offices") ? call("board", { incident }) : undefined));
  const stoodIn = $derived(board.value?.offices.filter((office) => office.stood_in_for).map(({ name }) => name) ?? []);

  function hint(name: string): string | undefined {
    const doubt = located.value?.doubts.find(([field]) => field === name)?.[1];
    const isFilledIn = !(name in draft.typed) && filledBy(located.value)[name];
    return doubt ?? (isFilledIn ? "From the road network" : advice.value?.find(({ field }) => field === name)?.text);
  }

  const lowerRow = $derived(closure ? undefined : advice.value?.find(({ row }) => row)?.row);

  function updateInstead(id: string): void {
    draft.clear();
    place.close();
    void updateRoad({ kind: "row", id });
  }

  async function save(): Promise<unknown> {
    if (!closure) {
      // The last answer may be for what was typed a moment earlier.
      const values = { ...start(), ...filledBy(await call("locate_closure", stated)), ...draft.typed };
      return addRecord({ kind: "closure", id: draft.id, incident, fields: fieldsOf(values, present) });
    }
    const { reason, ...changed } = draft.changed;
    return editRecord({ kind: "closure", id: closure.id, fields: fieldsOf(changed, present), reason });
  }

  const onsave = (): Promise<void> => draft.submit(save, () => (toasts.show("Closure saved"), place.close()));
</script>

<Panel title={closure ? "Correct or complete the closure" : "Record a closure"} shape="wide">
  <Form {draft} label="Closure" required={["road"]} {onsave}>
    {#if closure}<p class="notice">
        Use this to correct a mistake or add a missing detail. If the situation has changed, add an update.
      </p>{/if}
    {#if source}<Quote message={source.message} />{/if}
    <div class="pair columns">
      <div class="stack">
        <h2 class="caption">Where</h2>
        {#if !closure && stoodIn.length}
          <Select name="office" label="Whose road" choices={asChoices(stoodIn)} none={desk.overview.office.name} />
        {/if}
        <Text name="road" label="Road" offer={(text) => offerNames("road", text)} hint={hint("road")} first />
        {#if lowerRow}
          <p>
            <button class="button" type="button" onclick={() => updateInstead(lowerRow)}>
              Update that row instead
            </button>
          </p>
        {/if}
        <div class="pair">
          <Text name="stations" label="Stations" placeholder="K0254+200 - K0254+300" hint={hint("stations")} />
          <Text
            name="bridge"
            label="Bridge, if it is one"
            offer={(text) => offerNames("bridge", text, draft.get("road"))}
            hint={hint("bridge")}
          />
        </div>
        <Place
          name="location"
          label="Barangay, city or municipality, province"
          from="closure"
          hint={hint("location")}
        />
        {#if located.value}<ListedPlace located={located.value} />{/if}
        <h2 class="caption">What happened</h2>
        {#if closure}
          <Choose name="condition" label="Condition during the calamity" choices={conditions} tones={CONDITION_TONE} />
          <Passage name="present_condition" label="Present condition" />
        {:else}
          <Passage name="condition" label="Condition" />
        {/if}
        <Causes hint={hint("causes")} />
        <Text name="description" label="More description" lines={2} />
        <Text name="action_taken" label="Action taken and assets deployed" from="closure" lines={2} />
      </div>
      <div class="stack">
        <h2 class="caption">Who to call</h2>
        <PointPerson />
        <h2 class="caption">When</h2>
        <div class="pair">
          <Time name="closed_at" label="Time closed" />
          <Time name="expected_opening" label="Expected opening" lean="future" hint={hint("expected_opening")} />
        </div>
        <div class="pair">
          <Time name="responded_at" label="Time of initial response" />
          <Time name="opened_at" label="Actual opening" hint={hint("opened_at")} />
        </div>
        <div class="pair">
          <Time name="initial_date" label="Initial date of reporting" placeholder="the day it closed" />
          {#if closure}<span></span>{:else}<Time name="at" label="Time of this report" placeholder="now" />{/if}
        </div>
        <h2 class="caption">Remarks</h2>
        <div class="pair">
          <Text name="alternate_route" label="Alternate route" from="closure" like={["alternate_route", "road"]} />
          <Text name="repair_works" label="Repair works" placeholder="Begun or planned" />
          <Text name="position" label="Coordinates" placeholder="16.4123, 120.5960" hint={hint("position")} />
        </div>
        {#if present !== "passable"}<DetourOffer {incident} where={stated} condition={present} />{/if}
        <div class="pair">
          <Select name="contract" label="Contract status" choices={contracts} none="No contract or warranty" />
          <Text name="closed_since" label="Closed since (earlier incident)" from="incident" like={["name"]} />
        </div>
        <Text name="remarks" label="Other remarks" lines={2} />
      </div>
    </div>
    {#snippet foot()}
      {#if closure}<Reason />{:else}<Save /><span class="soft small">
          Only the road is required. You can add the rest later.
        </span>{/if}
    {/snippet}
  </Form>
</Panel>

<style>
  .columns {
    gap: var(--s5);
  }

  h2:not(:first-child) {
    margin-top: var(--s1);
  }

  h2 {
    margin-bottom: calc(-1 * var(--s1));
    color: var(--ink);
  }
</style>
