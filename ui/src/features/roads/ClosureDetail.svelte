<script lang="ts">
  import { call } from "../../api/call";
  import { editRecord } from "../../api/records";
  import Contested from "../../parts/Contested.svelte";
  import Facts from "../../parts/Facts.svelte";
  import History from "../../parts/History.svelte";
  import Menu from "../../parts/Menu.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { moveItems, voidItem } from "../../parts/recordMenu";
  import Updates from "../../parts/updates/Updates.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { lookBack } from "../../state/lookBack.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { date, full } from "../../state/time";
  import { counted, joined, labelOf } from "../../state/words";
  import { askAboutAssets } from "../assets/standingDown";
  import { damageOfClosure } from "../damage/editing";
  import Closings from "../network/Closings.svelte";
  import Thumbs from "../photos/Thumbs.svelte";
  import TaskForm from "../tasks/TaskForm.svelte";
  import CarryOver from "./CarryOver.svelte";
  import ClosureForm from "./ClosureForm.svelte";
  import ConditionBadge from "./ConditionBadge.svelte";
  import { placeOf } from "./fields";
  import { editOtherNames } from "./otherNames";
  import UpdateForm from "./UpdateForm.svelte";

  const { id }: { id: string } = $props();
  const { at } = $derived(lookBack);
  const found = new Live(() => call("closure", { id, at }));
  const site = new Live(() => call("closure_site", { id, at }));
  const located = new Live(() => found.value && call("locate_closure", placeOf(found.value.closure)));
  const earlier = new Live(() => (at ? undefined : call("earlier_closures", { id })));
  const { conditions } = desk.overview.vocabulary;
  const roads = new Live(() =>
    found.value && found.value.closure.incident !== desk.working.id && !at
      ? call("roads", { incident: desk.working.id })
      : undefined,
  );
  const isLeftClosed = $derived(roads.value?.left_closed.some(({ closure }) => closure.id === id));
  const move = (incident: string): Promise<unknown> => editRecord({ kind: "closure", id, fields: { incident } });
</script>

{#if found.value}
  {@const listed = found.value}
  {@const { closure } = listed}
  <Panel title={closure.road}>
    {#snippet beside()}
      {#if closure.void}<span class="badge">Void</span>{:else}<ConditionBadge
          condition={closure.present_condition}
        />{/if}
    {/snippet}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="body stack" tabindex="0">
      {#if at}<p class="notice blue">Looking back: as it was on {full(at)}.</p>{:else}<Contested
          conflicts={closure.conflicts}
        />{/if}
      {#each located.value?.doubts ?? [] as [, doubt], turn (turn)}<p class="notice amber">{doubt}</p>{/each}
      <Facts
        facts={{
          Stretch: listed.stretch,
          Section: located.value?.section ?? "",
          "Who can pass": listed.passage,
          "Initial date": date(closure.initial_date),
          "During calamity": labelOf(conditions, closure.condition),
          Description: listed.description,
          "Action taken": closure.action_taken,
          "Assets on site": site.value?.assets ?? "",
          Coordinates: site.value?.position ?? "",
          "Point person": joined(", ", closure.point_person, closure.contact_number),
          Remarks: listed.remarks,
          "Closed before": !!earlier.value?.length && `${counted(earlier.value.length, "time")}, as listed below`,
          Incident: desk.incidentName(closure.incident),
        }}
      />
      {#if listed.messages.length && !at}
        <p class="row wrap">
          {#each listed.messages as { value, label }, turn (turn)}
            <button class="button" onclick={() => openRecord({ kind: "message", id: value })}>Message {label}</button>
          {/each}
        </p>
      {/if}
      {#if desk.has("photos") && !at}<Thumbs
          site={id}
          photos={site.value?.photos ?? []}
          incident={closure.incident}
        />{/if}
      <Updates kind="closure" {id} until={at} />
      {#if earlier.value?.length}
        <h2 class="caption">Earlier closures of this spot</h2>
        <Closings closings={earlier.value} />
      {/if}
      {#if !at}<History record={closure} />{/if}
    </div>
    {#if !at}<div class="foot">
        {#if !closure.void}<button class="button main" data-first onclick={() => place.open(UpdateForm, { listed })}>
            Update
          </button>{/if}
        {#if isLeftClosed}<button class="button" onclick={() => place.open(CarryOver, { closures: [listed] })}>
            Carry over…
          </button>{/if}
        <button class="button" onclick={() => place.open(ClosureForm, { closure })}>Correct or complete</button>
        {#if desk.has("damage") && !closure.void}<button
            class="button"
            onclick={() => damageOfClosure(id, closure.incident)}
          >
            Damage…
          </button>{/if}
        <span class="grow"></span>
        <Menu
          title="More"
          items={[
            {
              label: "Make a task…",
              run: () => place.open(TaskForm, { start: { closure: id, what: `${listed.name}: ` } }),
            },
            { label: "Other names of this road…", run: () => editOtherNames(closure.road) },
            ...moveItems(closure.incident, move),
            voidItem("closure", closure, "this closure", "Void", askAboutAssets(closure)),
          ]}
        >
          More
        </Menu>
      </div>{/if}
  </Panel>
{/if}
