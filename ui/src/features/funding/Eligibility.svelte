<!-- Whether a request can be funded. -->
<script lang="ts">
  const { isEligible, isWithdrawn }: { isEligible: boolean; isWithdrawn: boolean } = $props();
</script>

{#if isWithdrawn}
  <span class="badge">Withdrawn</span>
{:else}
  <span class="badge {isEligible ? 'green' : 'red'}">{isEligible ? "Eligible" : "Not eligible"}</span>
{/if}
