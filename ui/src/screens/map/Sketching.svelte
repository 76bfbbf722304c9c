<!-- The foot of the map while a line or an area is drawn. It measures it, and can keep it under a label. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { DrawnShape, Point } from "../../api/calls.gen";
  import { addRecord } from "../../api/records";
  import Ask from "../../parts/Ask.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Trial } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";

  interface Props {
    shape: DrawnShape;
    points: Point[];
    onundo: () => void;
    onend: () => void;
  }

  const { shape, points, onundo, onend }: Props = $props();
  const corners = $derived(points.map(({ lat, lon }) => `${lat.toFixed(6)}, ${lon.toFixed(6)}`).join("; "));
  const isEnough = $derived(points.length >= (shape === "area" ? 3 : 2));
  const measured = new Trial(() => (isEnough ? call("measure", { shape, corners }) : undefined));

  function keep(): void {
    const fields = { shape, corners };
    place.open(Ask, {
      title: `Keep this ${shape}`,
      explanation: "Every workstation shows it, and it prints on this incident's maps.",
      field: { name: "name", label: "Label" },
      action: "Keep it",
      save: (name, id) => addRecord({ kind: "drawing", id, incident: desk.incident.id, fields: { ...fields, name } }),
      then: onend,
    });
  }
</script>

<b class="grow">{measured.value ?? measured.error?.message ?? `Click each corner of the ${shape}`}</b>
<button class="button quiet" disabled={!points.length} onclick={onundo}>Undo last corner</button>
<button class="button main" disabled={!isEnough} onclick={keep}>Keep with a label…</button>
<button class="button" onclick={onend}>Cancel</button>
