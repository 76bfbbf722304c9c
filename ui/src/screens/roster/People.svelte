<script lang="ts">
  import Tabs from "../../parts/Tabs.svelte";
  import Attendance from "./Attendance.svelte";
  import Directory from "./Directory.svelte";
  import Schedule from "./Schedule.svelte";
  import Team from "./Team.svelte";

  const TABS = [
    { value: "schedule", label: "Schedule", view: Schedule },
    { value: "attendance", label: "Attendance", view: Attendance },
    { value: "directory", label: "Directory", view: Directory },
    { value: "team", label: "Incident team", view: Team },
  ];
</script>

<Tabs title="Roster" tabs={TABS} />
