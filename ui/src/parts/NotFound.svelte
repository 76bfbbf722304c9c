<script lang="ts">
  import Panel from "./Panel.svelte";

  const { text }: { text: string } = $props();
</script>

<Panel title="Not found" shape="box"><p class="body">{text}</p></Panel>
