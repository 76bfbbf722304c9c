<script lang="ts">
  import type { Gap } from "../api/calls.gen";
  import { openRecord } from "../frame/records";

  const MOST = 30;

  const { title, gaps }: { title: string; gaps: Gap[] } = $props();
</script>

{#if gaps.length}
  <section class="notice amber small">
    <h2>{title}</h2>
    <ul>
      {#each gaps.slice(0, MOST) as { text, closure }, at (at)}
        <li>
          {#if closure}<button class="link" type="button" onclick={() => openRecord({ kind: "closure", id: closure })}>
              {text}
            </button>{:else}{text}{/if}
        </li>
      {/each}
      {#if gaps.length > MOST}<li>… and {gaps.length - MOST} more</li>{/if}
    </ul>
  </section>
{/if}

<style>
  li {
    margin-top: var(--s1);
  }

  .link {
    font-weight: inherit;
  }
</style>
