<!-- The files that were imported. Any can be taken back. -->
<script lang="ts">
  import { call } from "../../api/call";
  import { editRecord } from "../../api/records";
  import Ask from "../../parts/Ask.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { full } from "../../state/time";
  import { counted, joined } from "../../state/words";

  const { kind }: { kind: "road-list" | "old-sitrep" } = $props();
  const files = new Live(async () => {
    if (kind === "old-sitrep") {
      const all = await call("old_sitreps", {});
      return all.map(({ id, name, event, as_of, rows }) => ({
        id,
        name,
        note: joined(" · ", event, full(as_of), counted(rows, "row")),
      }));
    }
    const { imports } = await call("road_inventory", {});
    return imports.map(({ id, name, at, outcome, is_awaited }) => ({
      id,
      name,
      note: joined(" · ", full(at), outcome, is_awaited && "its file has not yet come from the other workstation"),
    }));
  });

  const undo = (id: string, name: string): void =>
    place.open(Ask, {
      title: `Undo the import of ${name}`,
      explanation: "Every workstation then goes by the other files alone. No closure is changed.",
      action: "Undo it",
      save: () => editRecord({ kind, id, fields: { void: true }, reason: "Import undone" }),
    });
</script>

<Panel title="Imported files">
  <div class="body stack">
    {#each [...(files.value ?? [])].reverse() as { id, name, note } (id)}
      <div class="row">
        <div class="grow">
          <b>{name}</b>
          <p class="soft small">{note}</p>
        </div>
        <button class="button quiet" aria-label="Undo {name}" onclick={() => undo(id, name)}>Undo…</button>
      </div>
    {:else}
      {#if files.value}<p class="soft">No file has been imported.</p>{/if}
    {/each}
  </div>
</Panel>
