<script lang="ts">
  import Panel from "../../parts/Panel.svelte";
  import Restore from "./Restore.svelte";
</script>

<Panel title="Restore a backup" shape="box"><div class="body"><Restore /></div></Panel>
