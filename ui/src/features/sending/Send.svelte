<!-- Every way that an issued report can leave the office, and how it has gone so far. -->
<script lang="ts">
  import { call } from "../../api/call";
  import Ask from "../../parts/Ask.svelte";
  import Facts from "../../parts/Facts.svelte";
  import { chooseFile } from "../../parts/files";
  import Files from "../../parts/Files.svelte";
  import Menu, { type Item } from "../../parts/Menu.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { work } from "../../state/jobs.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { openRecord } from "../../state/records";
  import { brief } from "../../state/time";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { counted, fileName } from "../../state/words";
  import ChatText from "./ChatText.svelte";
  import Counted from "./Counted.svelte";
  import NoticeParts from "./NoticeParts.svelte";
  import { askHowItWent, dataOf, saveAs } from "./outputs";
  import Parts from "./Parts.svelte";
  import PlainText from "./PlainText.svelte";
  import Sign from "./Sign.svelte";

  const { id: report }: { id: string } = $props();
  const status = new Live(() => call("sending", { report }));
  const issued = $derived(status.value?.report);
  const request = $derived({ form: issued?.form ?? "", incident: issued?.incident, issued: report });
  const data = $derived(issued && dataOf(issued));

  const save = (format: "packet" | "eml"): Promise<void> =>
    attempt(async () => {
      const path = await call("save_report", { format, token: 0, request });
      if (path) toasts.show(`Saved ${fileName(path)}`);
    });

  let isInMailProgram = $state(false);

  const queue = (more: { again?: boolean; without_scans?: boolean }): Promise<void> =>
    attempt(() => call("queue_mail", { report, ...more }));

  const openInMailProgram = (): Promise<void> =>
    attempt(async () => {
      await call("open_in_mail", request);
      isInMailProgram = true;
    });

  const logFromMailProgram = (): Promise<void> =>
    attempt(async () => {
      await call("log_sending", { report, via: "E-mail", note: "Sent from the mail program." });
      isInMailProgram = false;
    });

  const logArrival = (): Promise<void> =>
    attempt(async () => {
      await call("log_sending", { report, via: "E-mail", note: "The mail server did not answer, but it has arrived." });
      await call("withdraw_mail", { report });
    });

  const removal = ({ name }: { name: string }): Item => ({
    label: `${name}…`,
    run: () =>
      place.open(Ask, {
        title: `Remove ${name}`,
        explanation: "It is no longer sent with the report. The log will say that it was removed.",
        action: "Remove it",
        save: () => call("remove_scan", { report, name }),
      }),
  });

  const saveInParts = (): void =>
    place.open(Ask, {
      title: "Save the packet in parts",
      explanation:
        "Each part has the whole report, and some of its photographs and documents. They can arrive in any order.",
      field: { name: "megabytes", label: "The largest size of a part, in MB", start: "10" },
      action: "Choose a folder…",
      save: async (limit: string) => {
        const folder = await call("pick_folder", {});
        if (!folder) return;
        const parts = await work("Saving", "save_packet_parts", { report, folder, megabytes: parseFloat(limit) || 0 });
        toasts.show(`Saved ${counted(parts.length, "part")}`);
      },
    });

  const logOther = (): void => askHowItWent("Log it as sent", (via) => call("log_sending", { report, via }));
</script>

{#if status.value && issued}
  {@const { subject, to, council, without_address, has_server, queued, queued_elsewhere, sent, packet } = status.value}
  <Panel title="Send {issued.title}">
    <div class="body stack">
      {#if issued.amended_by}<p class="notice amber">
          It is superseded by {issued.amended_by}. Send that instead.
        </p>{/if}
      <h2 class="caption">E-mail, with the PDF, the workbook and the packet</h2>
      <Facts facts={{ Subject: subject, To: to || "Nobody yet", "Copy to": council }} />
      {#if without_address.length}<p class="notice amber small">
          No e-mail address is listed for: {without_address.join(", ")}. Add it on the Offices screen, or send it
          another way.
        </p>{/if}
      {#if packet && packet.mail_parts > 1}<p class="notice amber small">
          The packet is too large for one e-mail, which has only part 1 of {packet.mail_parts}. Choose Save it in parts,
          and send the others too.
        </p>{/if}
      {#if packet?.lacking}<p class="notice amber small">
          {counted(packet.lacking, "photograph or document has", "photographs or documents have")} not reached this workstation,
          and will not be in the packet.
        </p>{/if}
      {#if queued}
        <p class="notice" class:amber={queued.trouble} role="status">
          {queued.trouble ? `It waits in the outbox. ${queued.trouble}` : "Sending…"}
          {#if queued.trouble && !queued.is_refused}Watchdesk will try again.{/if}
        </p>
      {:else if isInMailProgram}
        <p class="notice row" role="status">
          <span class="grow">It is open in the mail program. Log it once you have sent it there.</span>
          <button class="button main" onclick={logFromMailProgram}>Log as sent</button>
        </p>
      {:else if queued_elsewhere}
        <p class="notice amber">{queued_elsewhere}</p>
      {/if}
      <p class="row wrap">
        {#if queued}
          {#if queued.cause === "may_have_gone"}
            <button class="button" onclick={logArrival}>It has arrived</button>
            <button class="button" onclick={() => queue({ again: true })}>Send it again</button>
          {:else if queued.cause === "too_large" && issued.scans.length && !queued.without_scans}
            <button class="button main" onclick={() => queue({ without_scans: true })}>Send it without the scan</button>
          {:else}
            <button class="button" onclick={() => attempt(() => call("try_mail_again", {}))}>Try now</button>
          {/if}
          <button class="button" onclick={() => attempt(() => call("withdraw_mail", { report }))}>Take it out</button>
        {:else}
          {#if has_server}<button
              class="button"
              class:main={!queued_elsewhere && !isInMailProgram}
              onclick={() => queue({ again: !!queued_elsewhere })}
            >
              {queued_elsewhere ? "Send it again" : "Send it"}
            </button>{/if}
          <button class="button" class:main={!has_server && !isInMailProgram} onclick={openInMailProgram}>
            Open in the mail program
          </button>
          <button class="button" onclick={() => save("eml")}>Save as .eml…</button>
        {/if}
        <button class="button quiet" onclick={() => place.go("settings", "sending")}>Addressees…</button>
      </p>
      <h2 class="caption">Other ways</h2>
      <p class="row wrap">
        <button class="button" onclick={() => save("packet")}>Save the packet…</button>
        {#if packet?.files}<button class="button" onclick={saveInParts}>Save it in parts…</button>{/if}
        <button class="button" onclick={() => place.open(PlainText, { report: request })}>Text for a chat…</button>
        <button class="button" onclick={() => saveAs("save_picture", request)}>Save a picture…</button>
        {#if data === "closures" || (data === "boards" && desk.overview.forms.some(({ id, is_consolidated }) => id === issued.form && is_consolidated))}
          <button class="button" onclick={() => place.open(ChatText, { report: issued })}>Only the changes…</button>
          <button class="button" onclick={() => place.open(Parts, { report })}>SMS or radio…</button>
        {:else if data === "instruction"}
          <button class="button" onclick={() => place.open(NoticeParts, { id: report, isIssued: true })}>
            SMS or radio…
          </button>
        {/if}
      </p>
      {#if packet?.files}<p class="soft small">
          The packet has {counted(packet.files, "photograph or document", "photographs or documents")}, and is {Math.max(
            packet.bytes / 1e6,
            0.1,
          ).toFixed(1)} MB.
        </p>{/if}
      <h2 class="caption">Signed copy, which is sent with the e-mail</h2>
      <Files files={issued.scans} />
      <p class="row">
        <button class="button" onclick={() => chooseFile((file) => call("attach_scan", { report, file }))}>
          Attach a scan…
        </button>
        <button class="button" onclick={() => place.open(Sign, { report, title: issued.title })}>
          Sign digitally…
        </button>
        <span class="grow"></span>
        {#if issued.scans.length}<Menu title="Remove a scan" items={issued.scans.map(removal)}>Remove</Menu>{/if}
      </p>
      <h2 class="caption">Sent</h2>
      {#each sent as { id, number, at, via, to } (id)}
        <button class="pick row" onclick={() => openRecord({ kind: "message", id })}>
          <b>{number}</b><span class="grow clip">{via}, to {to}</span><time class="soft">{brief(at)}</time>
        </button>
      {:else}
        <p class="soft">Not yet.</p>
      {/each}
      <Counted report={issued} />
      <p><button class="button" onclick={logOther}>Log another sending…</button></p>
    </div>
  </Panel>
{/if}

<style>
  h2:not(:first-child) {
    margin-top: var(--s3);
  }

  .pick {
    display: flex;
  }
</style>
