<!-- An item's dimensions by station, which give its quantity. -->
<script lang="ts">
  import { tick } from "svelte";
  import type { TriedSide } from "../../api/calls.gen";
  import Rows, { type Column } from "../../parts/Rows.svelte";
  import { formDraft } from "../../state/draft.svelte";
  import { joined } from "../../state/words";

  const { worked }: { worked: TriedSide | undefined } = $props();
  const draft = formDraft();
  let isOpen = $state(false);
  let table = $state<HTMLElement>();
  const columns: Column[] = [
    { name: "stations", label: "Stations", width: 180 },
    { name: "part", label: "Part" },
    { name: "count", label: "No.", width: 44, isFigure: true, usual: () => "1" },
    { name: "length", label: "Length", width: 60, isFigure: true, usual: (_, at) => worked?.dimensions[at]?.[0] },
    { name: "width", label: "Width", width: 56, isFigure: true },
    { name: "height", label: "Height", width: 56, isFigure: true },
    { name: "result", label: "Result", width: 76, isFigure: true, shows: (at) => worked?.dimensions[at]?.[1] ?? "" },
  ];

  async function open(): Promise<void> {
    isOpen = true;
    await tick();
    table?.querySelector("input")?.focus();
  }
</script>

{#if isOpen || draft().get("dimensions")}
  <div bind:this={table} onfocusin={() => (isOpen = true)}>
    <Rows
      name="dimensions"
      label={joined(": ", "Dimensions in metres", worked?.worked_quantity && `${worked.worked_quantity} in all`)}
      hint="Each row's figures are multiplied. To deduct a row, give its number as -1."
      {columns}
    />
  </div>
{:else}
  <p><button class="link" type="button" onclick={open}>Work the quantity from dimensions</button></p>
{/if}
