<script lang="ts">
  import Segments from "../parts/Segments.svelte";
  import { desk } from "../state/desk.svelte";
  import { place } from "../state/place.svelte";
  import Report from "./Report.svelte";

  const { forms } = $derived(desk.overview);
  const form = $derived(forms.find(({ id }) => id === place.report?.form) ?? forms[0]);

  // The screen opens on the same form next time, but not on the same record or span.
  $effect(() => () => (place.report &&= { form: place.report.form }));
</script>

<div class="pane">
  <div class="head">
    <h1>Reports</h1>
    <Segments
      name="form"
      label="Form"
      choices={forms.map(({ id, short_title }) => ({ value: id, label: short_title }))}
      value={form?.id ?? ""}
      onchange={(id) => (place.report = { form: id })}
    />
  </div>
  {#if form}
    {#key `${desk.incident.id} ${JSON.stringify(place.report)}`}<Report
        {form}
        asked={place.report ?? { form: form.id }}
      />{/key}
  {/if}
</div>

<style>
  h1 {
    margin-right: var(--s2);
  }
</style>
