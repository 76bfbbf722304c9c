<script lang="ts">
  import { call } from "../../api/call";
  import Form from "../../parts/Form.svelte";
  import NewSecret, { confirmed } from "../../parts/NewSecret.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Select from "../../parts/Select.svelte";
  import Text from "../../parts/Text.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Draft } from "../../state/draft.svelte";
  import { staff } from "../../state/people";
  import { place } from "../../state/place.svelte";
  import { asChoices } from "../../state/words";
  import RecoveryCode from "./RecoveryCode.svelte";

  const draft = new Draft(() => ({ person: desk.overview.officer }));
  const onsave = (): Promise<void> =>
    draft.submit(
      () => call("recover", { code: draft.get("code"), person: draft.get("person"), pin: confirmed(draft, "pin") }),
      (next) => place.swap(RecoveryCode, next),
    );
</script>

<Panel title="Recover from a lost PIN" shape="box">
  <Form {draft} label="Recover" {onsave}>
    <Text name="code" label="Recovery code" hint="It was shown when PINs were turned on, and works once." />
    <Select name="person" label="Who becomes an administrator" choices={asChoices(staff().map(({ name }) => name))} />
    <NewSecret name="pin" label="New PIN" />
    {#snippet foot()}<button class="button main" type="submit">Set the PIN</button>{/snippet}
  </Form>
</Panel>
