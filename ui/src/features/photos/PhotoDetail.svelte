<script lang="ts">
  import { call } from "../../api/call";
  import { editRecord } from "../../api/records";
  import Choose from "../../parts/Choose.svelte";
  import Files from "../../parts/Files.svelte";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { voidItem } from "../../parts/recordMenu";
  import Save from "../../parts/Save.svelte";
  import Link from "../../parts/Link.svelte";
  import Text from "../../parts/Text.svelte";
  import Time from "../../parts/Time.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft, textsOf } from "../../state/draft.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { full } from "../../state/time";
  import StationHere from "../network/StationHere.svelte";
  import Picture from "./Picture.svelte";

  const { id, incident }: { id: string; incident?: string } = $props();
  const album = new Live(() => call("photos", { incident: incident ?? desk.incident.id }));
  const photo = $derived(album.value?.photos.find((listed) => listed.id === id));
  const draft = new Draft(() => ({ ...textsOf(photo ?? {}), taken_at: full(photo?.taken_at ?? null) }));
  const onsave = (): Promise<void> =>
    draft.submit(() => editRecord({ kind: "photo", id, fields: draft.changed, reason: "Labelled" }), place.close);
</script>

{#if album.value && photo}
  {@const { sites, stages } = album.value}
  {@const { label, run } = voidItem("photo", photo, "this photograph", "Remove")}
  <Panel title={photo.file?.name ?? "Photograph"} shape="wide">
    <Form {draft} label="Photograph" {onsave}>
      <div class="pair">
        <div class="stack">
          <Picture {id} alt={photo.caption} />
          <Files files={photo.file ? [photo.file] : []} />
        </div>
        <div class="stack">
          {#each photo.flags as flag (flag)}<p class="notice amber">{flag}</p>{/each}
          <Link
            name="site"
            label="Of which site"
            none="None"
            choices={sites}
            hint={photo.suggestion ? `Nearest: ${photo.suggestion.label}` : undefined}
          />
          <Choose name="stage" label="Stage" choices={stages} />
          <Text name="caption" label="Caption" from="photo" />
          <Text
            name="position"
            label="Coordinates"
            placeholder={photo.camera_position}
            hint="Decimal, or degrees, minutes and seconds. What you type prints as typed."
          />
          {#if desk.has("roads")}<StationHere position={draft.get("position") || photo.camera_position} />{/if}
          <Time name="taken_at" label="Taken" placeholder={full(photo.camera_time)} />
        </div>
      </div>
      {#snippet foot()}
        <Save />
        <span class="grow"></span>
        <button class="button quiet" type="button" onclick={run}>{label}</button>
      {/snippet}
    </Form>
  </Panel>
{:else if album.value}
  <Panel title="Removed" shape="box">
    <p class="body">The photograph is no longer printed. Add its file again to bring it back.</p>
  </Panel>
{/if}
