<script lang="ts">
  import EstimateEditor from "../../features/estimates/EstimateEditor.svelte";
  import Estimates from "../../features/estimates/Estimates.svelte";
  import Rates from "../../features/estimates/Rates.svelte";
  import Tabs from "../../parts/Tabs.svelte";
  import { place } from "../../state/place.svelte";
  import Projects from "./Projects.svelte";
  import Requests from "./Requests.svelte";

  const tabs = [
    { value: "estimates", label: "Estimates", view: Estimates },
    { value: "requests", label: "Requests", view: Requests },
    { value: "projects", label: "Projects", view: Projects },
    { value: "rates", label: "Rates", view: Rates },
  ];
</script>

{#if place.estimate && place.tabs.funding === "estimates"}
  {#key place.estimate}<EstimateEditor id={place.estimate} />{/key}
{:else}
  <Tabs title="Funding" {tabs} />
{/if}
