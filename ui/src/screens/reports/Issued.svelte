<!-- The issued reports of one form, newest first, under the one being prepared. -->
<script lang="ts">
  import type { IssuedReport } from "../../api/calls.gen";
  import { brief } from "../../state/time";

  interface Props {
    reports: IssuedReport[];
    chosen: string | undefined;
    onchoose: (id: string) => void;
  }

  const { reports, chosen, onchoose }: Props = $props();
</script>

{#if reports.length}
  <section>
    <h2 class="caption">Issued</h2>
    {#each reports as { id, title, as_of, superseded_by, amended_by, counted } (id)}
      <button class="pick row" type="button" aria-current={id === chosen} onclick={() => onchoose(id)}>
        <span class="grow">{title}</span>
        {#if superseded_by || amended_by}<span class="badge">Superseded</span>
        {:else if counted?.some(({ is_older }) => !is_older)}<span class="badge green">Counted</span>{/if}
        <time class="soft small">{brief(as_of)}</time>
      </button>
    {/each}
  </section>
{/if}

<style>
  h2 {
    margin: var(--s2) 0 var(--s1);
  }

  .pick {
    display: flex;
    width: calc(100% + var(--s4));
    margin-left: calc(-1 * var(--s2));
  }
</style>
