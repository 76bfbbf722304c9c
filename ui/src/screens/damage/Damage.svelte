<script lang="ts">
  import Tabs from "../../parts/Tabs.svelte";
  import Losses from "./Losses.svelte";
  import Structures from "./Structures.svelte";

  const tabs = [
    { value: "structures", label: "Structures", view: Structures },
    { value: "losses", label: "Losses", view: Losses },
  ];
</script>

<Tabs title="Damage" {tabs} />
