<script lang="ts">
  import { call } from "../../api/call";
  import { addRecord, editRecord } from "../../api/records";
  import { acknowledge } from "../../features/log/acknowledging";
  import { ROUTES, STATES, tallied, told } from "../../features/offices/words";
  import Ask from "../../parts/Ask.svelte";
  import Facts from "../../parts/Facts.svelte";
  import Menu from "../../parts/Menu.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { full } from "../../state/time";
  import { attempt } from "../../state/toasts.svelte";
  import { joined } from "../../state/words";
  import InItsName from "./InItsName.svelte";

  const { id, form }: { id: string; form: string } = $props();
  const incident = desk.incident.id;
  const board = new Live(() => call("board", { incident, form }));
  const one = $derived(board.value?.offices.find((office) => office.id === id));
  const office = $derived(one?.name ?? "");

  function because(
    title: string,
    explanation: string,
    action: string,
    save: (reason: string) => Promise<unknown>,
  ): void {
    place.open(Ask, { title, explanation, action, save, field: { name: "reason", label: "Why" } });
  }

  const excuse = (): void =>
    because(
      `Excuse ${office}`,
      "The reason is printed on the consolidated report, until the office reports again.",
      "Excuse it",
      (reason) => addRecord({ kind: "excuse", incident, fields: { office, reason } }),
    );
  const standIn = (): void =>
    because(
      `Report in the name of ${office}`,
      "Its closures appear on your Roads screen. Keep them up to date until you hand the office back.",
      "Take it over",
      (reason) => addRecord({ kind: "stand-in", incident, fields: { office, reason } }),
    );
  const withdraw = (receipt: string): void =>
    because(
      "Withdraw this report",
      "This report stops counting, and the one before it counts again. It stays in the log.",
      "Withdraw it",
      (reason) => editRecord({ kind: "receipt", id: receipt, fields: { void: true }, reason }),
    );
  const markChecked = (receipt: string): Promise<void> =>
    attempt(() => editRecord({ kind: "receipt", id: receipt, fields: { checked: true }, reason: "Checked" }));
  const expectAgain = (excuse: string): Promise<void> =>
    attempt(() =>
      editRecord({ kind: "excuse", id: excuse, fields: { void: true }, reason: "Expected to report again" }),
    );
</script>

{#if one}
  {@const { report, receipt, message, doubt, state, stood_in_for, excuse: excused } = one}
  <Panel title={office}>
    {#snippet beside()}<span class="badge {STATES[state][1]}">{STATES[state][0]}</span>{/snippet}
    <div class="body stack">
      {#if one.dispatch}<p class="notice red">No contact since the impact. Dispatch personnel to assess.</p>{/if}
      {#if doubt && receipt}
        <p class="notice amber row">
          <span class="grow">{doubt}.</span>
          <button class="link" onclick={() => markChecked(receipt)}> I have checked </button>
        </p>
      {/if}
      <Facts
        facts={{
          Region: one.region,
          Telephone: one.phone,
          Note: one.reason,
          "Last report": report ? told(report) : "None",
          Roads: !!report && desk.has("roads") && tallied(report.tally),
          Came:
            !!report &&
            joined(", ", full(one.received_at), ROUTES[report.route], one.through && `through ${one.through}`),
          "Last word": full(one.last_word),
        }}
      />
      <p class="row wrap">
        {#if report || stood_in_for}
          <button class="button" onclick={() => place.showReport({ form, incident, office })}>Show its report</button>
        {/if}
        {#if message}<button class="button" onclick={() => openRecord({ kind: "message", id: message })}>
            As it came
          </button>
          <button class="button" onclick={() => acknowledge([message])}>Tell it that the report came</button>{/if}
      </p>
    </div>
    <div class="foot">
      <Menu
        title="More"
        items={[
          { label: "Its name, telephone and e-mail…", run: () => openRecord({ kind: "lower-office", id }) },
          ...(receipt ? [{ label: "Withdraw this report…", run: () => withdraw(receipt) }] : []),
        ]}
      >
        More
      </Menu>
      {#if stood_in_for}
        <button class="button" onclick={() => place.go("roads")}>Update its roads</button>
        <button class="button" onclick={() => attempt(() => call("hand_back", { office, incident }), "Handed back")}>
          Hand back
        </button>
      {:else}
        {#if excused}
          <button class="button" onclick={() => expectAgain(excused)}> Expect its reports again </button>
        {:else}
          <button class="button" onclick={excuse}>Excuse…</button>
          <button
            class="button"
            onclick={() => attempt(() => call("mark_unaffected", { offices: [office], incident }))}
          >
            Not affected
          </button>
        {/if}
        <button
          class="button"
          onclick={desk.has("roads") ? standIn : () => place.open(InItsName, { office, incident })}
        >
          Report in its name…
        </button>
      {/if}
    </div>
  </Panel>
{:else if board.value}
  <Panel title="Office"><p class="body">It is no longer listed.</p></Panel>
{/if}
