<!-- Who sits at a station that has just joined. -->
<script lang="ts">
  import Form from "../../parts/Form.svelte";
  import Secret from "../../parts/Secret.svelte";
  import Select from "../../parts/Select.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { needsPin, staff } from "../../state/people";
  import { asChoices } from "../../state/words";

  const draft = new Draft(() => ({ name: desk.overview.officer }));
  const onsave = (): Promise<void> =>
    draft.submit(
      () => desk.chooseOfficer(draft.get("name"), draft.get("pin")),
      () => location.reload(),
    );
</script>

<Form {draft} label="Who is at this desk" inline {onsave}>
  <Select
    name="name"
    label="Who is at this desk?"
    choices={asChoices(staff().map(({ name }) => name))}
    hint="Another officer can be added from the top bar."
  />
  {#if needsPin(draft.get("name"))}<Secret name="pin" label="PIN" />{/if}
  {#snippet foot()}<button class="button main grow" type="submit">Open the desk</button>{/snippet}
</Form>
