<!-- Labelled values. The empty ones are left out. -->
<script lang="ts">
  const { facts }: { facts: Record<string, string | false> } = $props();
</script>

<dl class="facts">
  {#each Object.entries(facts).filter(([, value]) => value) as [label, value] (label)}
    <dt>{label}</dt>
    <dd>{value}</dd>
  {/each}
</dl>
