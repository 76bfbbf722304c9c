<!-- The forms of some groups. -->
<script lang="ts">
  import { desk } from "../state/desk.svelte";
  import { place } from "../state/place.svelte";
  import Menu from "./Menu.svelte";

  const { group }: { group: string } = $props();
  const forms = $derived(desk.overview.forms.filter((form) => form.group === group));
</script>

<Menu
  title="Forms: {group}"
  quiet={false}
  items={forms.map(({ id, short_title, code }) => ({
    label: short_title,
    note: code,
    run: () => place.showReport({ form: id }),
  }))}
>
  Forms
</Menu>
