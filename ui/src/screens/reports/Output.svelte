<!-- Print, or save as a file. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Printer from "@lucide/svelte/icons/printer";
  import Sheet from "@lucide/svelte/icons/sheet";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { call } from "../../api/call";
  import type { Format, Preview, ReportRequest } from "../../api/calls.gen";
  import { saveAs } from "../../features/sending/outputs";
  import PlainText from "../../features/sending/PlainText.svelte";
  import { shortcutOf } from "../../state/keys";
  import { place } from "../../state/place.svelte";
  import { attempt, toasts } from "../../state/toasts.svelte";
  import { counted, fileName } from "../../state/words";
  import Menu from "../../parts/Menu.svelte";
  import Print from "../../parts/Print.svelte";

  let {
    preview,
    request,
    enlarged = $bindable(),
  }: { preview: Preview | undefined; request?: ReportRequest; enlarged: boolean } = $props();

  function print(): void {
    if (preview && !place.panels.length) place.open(Print, { preview });
  }

  function save(format: Format): Promise<void> {
    return attempt(async () => {
      const path =
        preview && (await call("save_report", { format, token: preview.token, request: request ?? { form: "" } }));
      if (path) toasts.show(`Saved ${fileName(path)}`);
    });
  }
</script>

<svelte:window onkeydown={(event) => shortcutOf(event) === "Ctrl+P" && (event.preventDefault(), print())} />

<div class="foot">
  <button class="button" title="Ctrl+P" disabled={!preview} onclick={print}><Printer /> Print</button>
  <button class="button" disabled={!preview} onclick={() => save("pdf")}><Download /> Save PDF</button>
  {#if request}
    <button class="button" disabled={!preview} onclick={() => save("xlsx")}><Sheet /> Save Excel</button>
    {#if !request.blank}
      <button class="button quiet" disabled={!preview} onclick={() => place.open(PlainText, { report: request })}>
        As text…
      </button>
      <Menu
        title="Save in another way"
        items={[
          ...(request.issued
            ? []
            : [
                { label: "As a Word file, to edit…", run: () => saveAs("save_word", request) },
                { label: "As slides (.pptx)…", run: () => saveAs("save_slides", request) },
              ]),
          { label: "As a picture, for a chat…", run: () => saveAs("save_picture", request) },
        ]}
      >
        Save as
      </Menu>
    {/if}
  {/if}
  <span class="grow"></span>
  {#if preview}<span class="soft small">{counted(preview.report.pages, "page")}</span>{/if}
  <button
    class="button quiet icon"
    aria-label="Enlarge the preview"
    aria-pressed={enlarged}
    onclick={() => (enlarged = !enlarged)}
  >
    {#if enlarged}<ZoomOut />{:else}<ZoomIn />{/if}
  </button>
</div>
