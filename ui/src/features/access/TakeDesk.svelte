<script lang="ts">
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Secret from "../../parts/Secret.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { place } from "../../state/place.svelte";

  const { name }: { name: string } = $props();
  const draft = new Draft();
  const onsave = (): Promise<void> => draft.submit(() => desk.chooseOfficer(name, draft.get("pin")), place.close);
</script>

<Panel title="{name} takes the desk" shape="box">
  <Form {draft} label="Take the desk" {onsave}>
    <Secret name="pin" label="PIN" hint="Forgotten? An administrator can set a new one, in Settings." />
    {#snippet foot()}<button class="button main" type="submit">Take the desk</button>{/snippet}
  </Form>
</Panel>
