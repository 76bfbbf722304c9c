<script lang="ts">
  import Text from "../../parts/Text.svelte";
  import Time from "../../parts/Time.svelte";
</script>

<div class="pair">
  <Text name="confirmed_by" label="Who confirmed it" from="bulletin" />
  <Time name="confirmed_at" label="When" placeholder="now" />
</div>
