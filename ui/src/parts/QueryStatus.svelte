<!-- Says that a screen or a panel is loading, or that a part of it could not be loaded. -->
<script lang="ts">
  import { desk } from "../state/desk.svelte";
  import { queriesHere } from "../state/live.svelte";

  const queries = queriesHere();
  const errors = $derived([desk.error, ...queries.failed.map(({ unshownError }) => unshownError)]);
  const causes = $derived([...new Set(errors.flatMap((error) => (error ? [error.message] : [])))]);
</script>

{#if causes.length}
  <p class="notice red row" role="alert">
    <span class="grow">
      <b>{queries.isIncomplete ? "Part of this cannot be shown." : "What is shown here may be out of date."}</b>
      {causes.join(" ")}
    </span>
    <button class="button" type="button" onclick={() => desk.refresh()}>Try again</button>
  </p>
{:else if queries.isLoading}
  <div class="loading"><progress aria-label="Loading"></progress></div>
{/if}

<style>
  .notice {
    border-radius: 0;
  }

  /* It takes no room, and shows only if the wait is long enough to notice. */
  .loading {
    position: relative;
    visibility: hidden;
    animation: appear 0s 400ms forwards;
  }

  progress {
    position: absolute;
    width: 100%;
    height: 3px;
  }

  @keyframes appear {
    to {
      visibility: visible;
    }
  }
</style>
