<script lang="ts">
  import Text from "../../parts/Text.svelte";
</script>

<div class="pair">
  <Text name="code" label="The other station's code" hint="It shows one in Settings, Stations." />
  <Text name="address" label="The other station's address" placeholder="Found by itself" />
</div>
