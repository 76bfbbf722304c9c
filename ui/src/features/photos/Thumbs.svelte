<!-- A site's photographs, in its panel. -->
<script lang="ts">
  import { place } from "../../state/place.svelte";
  import { choosePhotos } from "./adding";
  import PhotoDetail from "./PhotoDetail.svelte";
  import Picture from "./Picture.svelte";

  const { site, photos, incident }: { site: string; photos: string[]; incident: string } = $props();
</script>

<p class="row wrap">
  {#each photos as id (id)}
    <button class="thumb" onclick={() => place.open(PhotoDetail, { id, incident })}>
      <Picture {id} alt="Photograph" />
    </button>
  {/each}
  <button class="button" onclick={() => choosePhotos({ site, incident })}>Add photographs…</button>
</p>

<style>
  .thumb {
    width: 112px;
  }
</style>
