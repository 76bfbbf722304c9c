<script lang="ts">
  import Text from "../parts/Text.svelte";
</script>

<div class="pair">
  <Text name="code" label="Code" hint="From Settings, Stations, at the other station." />
  <Text name="address" label="Its address" placeholder="Found by itself" />
</div>
