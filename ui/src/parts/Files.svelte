<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Paperclip from "@lucide/svelte/icons/paperclip";
  import X from "@lucide/svelte/icons/x";
  import type { AttachedFile } from "../api/calls.gen";
  import { openFile } from "./files";

  /** With `onremove`, they are a draft's. */
  const { files, onremove }: { files: AttachedFile[]; onremove?: (file: AttachedFile) => void } = $props();
  const size = (bytes: number): string =>
    bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
</script>

{#if files.length}
  <ul aria-label="Attached files">
    {#each files as file, at (at)}
      <li class="row">
        <Paperclip />
        <button class="link clip" type="button" onclick={() => openFile(file, false)}>{file.name}</button>
        <span class="soft small figures size">{size(file.size)}</span>
        {#if onremove}
          <button
            class="button quiet icon"
            type="button"
            aria-label="Remove {file.name}"
            onclick={() => onremove(file)}
          >
            <X />
          </button>
        {:else}
          <button
            class="button quiet icon"
            type="button"
            aria-label="Save a copy of {file.name}"
            onclick={() => openFile(file, true)}
          >
            <Download />
          </button>
        {/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  .size {
    flex: 1 0 auto;
  }
</style>
