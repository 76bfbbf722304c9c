<script lang="ts">
  import Tabs from "../../parts/Tabs.svelte";
  import ClearFirst from "./ClearFirst.svelte";
  import CutOff from "./CutOff.svelte";
  import Inventory from "./Inventory.svelte";
  import KeyPlaces from "./KeyPlaces.svelte";
  import RepeatSpots from "./RepeatSpots.svelte";
  import Signals from "./Signals.svelte";

  const tabs = [
    { value: "cut_off", label: "Cut off", view: CutOff },
    { value: "clearing", label: "Clear first", view: ClearFirst },
    { value: "repeats", label: "Repeat spots", view: RepeatSpots },
    { value: "signals", label: "Under signals", view: Signals },
    { value: "places", label: "Key places", view: KeyPlaces },
    { value: "inventory", label: "Inventory", view: Inventory },
  ];
</script>

<Tabs title="Road network" {tabs} />
