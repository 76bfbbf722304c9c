<script lang="ts">
  import ImageOff from "@lucide/svelte/icons/image-off";
  import { call } from "../../api/call";
  import { Live } from "../../state/live.svelte";

  const { id, alt }: { id: string; alt: string } = $props();
  let url = $state<string | null>();
  // A copy never changes, so it is asked for only until it has come.
  new Live(() => (url ? undefined : call("photo_picture", { id }).then((found) => (url = found))));
</script>

<span>
  {#if url}<img src={url} {alt} loading="lazy" />{:else if url === null}<ImageOff
      size={32}
      aria-label="No picture"
    />{/if}
</span>

<style>
  span {
    position: relative;
    display: grid;
    width: 100%;
    overflow: hidden;
    aspect-ratio: 4 / 3;
    border-radius: var(--radius);
    background: var(--ground);
    color: var(--soft);
    place-items: center;
  }

  img {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
</style>
