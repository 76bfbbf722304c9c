<script lang="ts">
  import { call } from "../../api/call";
  import { addRecord, editRecord } from "../../api/records";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { attempt } from "../../state/toasts.svelte";

  /** The ids of the layers that are not shown. */
  const { hidden }: { hidden: Set<string> } = $props();
  const layers = new Live(() => call("layers", {}));
  const tiles = new Live(() => call("tiles", {}));

  const addLayer = (): Promise<void> =>
    attempt(async () => {
      const file = await call("pick_file", {
        title: "Add a layer",
        kind: "GeoJSON, KML and zipped shapefiles",
        endings: ["geojson", "json", "kml", "kmz", "zip"],
      });
      if (file) await addRecord({ kind: "layer", fields: { file } });
    });
  const remove = (id: string): Promise<void> =>
    attempt(() => editRecord({ kind: "layer", id, fields: { void: true }, reason: "Taken off the map" }));
  const setTiles = (file: string | null): Promise<void> => call("choose_tiles", { file }).then(() => desk.refresh());
  const chooseTiles = (): Promise<void> =>
    attempt(async () => {
      const file = await call("pick_file", {
        title: "Choose a tile file",
        kind: "PMTiles and MBTiles",
        endings: ["pmtiles", "mbtiles"],
      });
      if (file) await setTiles(file);
    });
</script>

<Panel title="Layers" shape="box">
  <div class="body stack">
    <p class="soft">
      Your own boundaries or hazard zones, from GeoJSON, KML or a zipped shapefile. Every workstation has them, and they
      print on the maps.
    </p>
    {#each layers.value ?? [] as { id, name } (id)}
      <p class="row">
        <label class="check grow">
          <input
            type="checkbox"
            bind:checked={() => !hidden.has(id), (on) => (on ? hidden.delete(id) : hidden.add(id))}
          />
          {name}
        </label>
        <button class="button quiet" aria-label="Remove {name}" onclick={() => remove(id)}>Remove</button>
      </p>
    {/each}
    <p><button class="button" onclick={addLayer}>Add a layer…</button></p>
    <h2 class="caption">Background</h2>
    <p class="soft">
      A PMTiles or MBTiles file, vector or raster, for this computer's screen and printed maps. It stays where it is.
    </p>
    {#if tiles.value?.trouble}<p class="notice amber" role="alert">{tiles.value.trouble}</p>{/if}
    <p class="row">
      {#if tiles.value}
        <b class="grow clip">{tiles.value.name}</b>
        <button class="button quiet" onclick={() => attempt(() => setTiles(null))}>Stop using it</button>
      {/if}
      <button class="button" onclick={chooseTiles}>Choose a tile file…</button>
    </p>
  </div>
</Panel>
