<script lang="ts">
  import { call } from "../../api/call";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Save from "../../parts/Save.svelte";
  import Text from "../../parts/Text.svelte";
  import Time from "../../parts/Time.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { place } from "../../state/place.svelte";

  const { id, party, name }: { id: string; party: string; name: string } = $props();
  const draft = new Draft(() => ({ name }));
  const onsave = (): Promise<void> =>
    draft.submit(() => call("acknowledge_warning", { ...draft.values, id, party }), place.close);
</script>

<Panel title="{party} has acknowledged" shape="box">
  <Form {draft} label="Acknowledgement" {onsave}>
    <div class="pair">
      <Text name="name" label="Focal person" />
      <Time name="at" label="When" placeholder="now" />
    </div>
    {#snippet foot()}<Save />{/snippet}
  </Form>
</Panel>
