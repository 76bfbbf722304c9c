<!-- The incident's photographs, by site. Those that have none yet come first. -->
<script lang="ts">
  import ImagePlus from "@lucide/svelte/icons/image-plus";
  import { call } from "../../api/call";
  import type { KindFields } from "../../api/calls.gen";
  import { editRecord } from "../../api/records";
  import { chooseFolderOfPhotos, choosePhotos } from "../../features/photos/adding";
  import PhotoDetail from "../../features/photos/PhotoDetail.svelte";
  import Picture from "../../features/photos/Picture.svelte";
  import Empty from "../../parts/Empty.svelte";
  import Segments from "../../parts/Segments.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { showForm } from "../../state/records";
  import { brief } from "../../state/time";
  import { attempt } from "../../state/toasts.svelte";
  import { joined } from "../../state/words";

  const album = new Live(() => call("photos", { incident: desk.incident.id }));
  const { photos, sites, stages } = $derived(album.value ?? { photos: [], sites: [], stages: [] });
  const groups = $derived(
    [{ value: "", label: "No site chosen yet" }, ...sites]
      .map(({ value, label }) => ({
        value,
        label,
        photos: photos.filter(({ site, site_name }) => (site_name ? site : "") === value),
      }))
      .filter((group) => group.photos.length),
  );
  const suggested = $derived(photos.filter(({ site_name, suggestion }) => !site_name && suggestion).length);
  const acceptAll = (): Promise<void> =>
    attempt(
      () => call("accept_photo_sites", { incident: desk.incident.id }).then(() => desk.refresh()),
      "Each has its site and a caption. Open one to change them",
    );
  const label = (id: string, fields: KindFields["photo"]): Promise<void> =>
    attempt(() => editRecord({ kind: "photo", id, fields, reason: "Labelled" }));
</script>

<div class="pane">
  <div class="head">
    <h1 class="grow">Photographs</h1>
    {#if suggested > 1}<button class="button" onclick={acceptAll}>
        Put {suggested} with their suggested sites
      </button>{/if}
    <button class="button" onclick={() => showForm("photographs")}>Print…</button>
    <button class="button" onclick={chooseFolderOfPhotos}>Add a folder…</button>
    <button class="button main" onclick={() => choosePhotos()}><ImagePlus /> Add photographs…</button>
  </div>
  <div class="body stack">
    {#each groups as group (group.value)}
      <h2>{group.label}</h2>
      <ul>
        {#each group.photos as { id, file, caption, stage, time, point, position, flags, suggestion } (id)}
          <li class="stack tight">
            <button aria-label="Open {file?.name}" onclick={() => place.open(PhotoDetail, { id })}>
              <Picture {id} alt={caption} />
            </button>
            <Segments
              name="stage-{id}"
              label="Stage of {file?.name}"
              choices={stages}
              value={stage ?? ""}
              onchange={(stage) => label(id, { stage })}
            />
            <b class="clip">{caption || file?.name}</b>
            <p class="soft small figures">
              {joined(
                " · ",
                time && brief(time),
                point && `${point.lat.toFixed(5)}, ${point.lon.toFixed(5)}${position && " (typed)"}`,
              )}
            </p>
            {#each flags as flag (flag)}<p class="notice amber small">{flag}</p>{/each}
            {#if suggestion}
              <button class="notice pick small" onclick={() => label(id, { site: suggestion.value })}>
                <b>Put it with</b>
                {suggestion.label}
              </button>
            {/if}
          </li>
        {/each}
      </ul>
    {:else}
      {#if album.value}
        <Empty
          title="No photograph yet"
          text="Drop a phone's photographs here. Use the original files: messaging apps remove the geotag."
        />
      {/if}
    {/each}
  </div>
</div>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
    gap: var(--s4);
    margin-bottom: var(--s3);
  }
</style>
