<!-- An office that sends no public warnings only logs its bulletins. -->
<script lang="ts">
  import Tabs from "../../parts/Tabs.svelte";
  import { desk } from "../../state/desk.svelte";
  import Bulletins from "./Bulletins.svelte";
  import FocalPersons from "./FocalPersons.svelte";
  import InHand from "./InHand.svelte";
  import Messages from "./Messages.svelte";

  const intake = { value: "new", label: "Read a bulletin", view: InHand };
  const logged = { value: "bulletins", label: "Logged", view: Bulletins };
  const all = [
    intake,
    { value: "messages", label: "Messages", view: Messages },
    { ...logged, label: "Bulletins" },
    { value: "focal", label: "Focal persons", view: FocalPersons },
  ];
</script>

{#if desk.has("warnings")}<Tabs title="Warnings" tabs={all} />{:else}<Tabs
    title="Bulletins"
    tabs={[intake, logged]}
  />{/if}
