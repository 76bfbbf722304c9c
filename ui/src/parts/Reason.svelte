<!-- The foot of a correction. -->
<script lang="ts">
  import Save from "./Save.svelte";
  import Text from "./Text.svelte";
</script>

<div>
  <Text
    name="reason"
    label="Reason for the correction"
    hint="The original stays in view, struck through. Filling an empty field needs no reason."
  />
</div>
<Save label="Save the correction" />

<style>
  div {
    width: 100%;
  }
</style>
