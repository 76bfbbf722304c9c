<!-- Changes one line of a lower office's report, in that office's name. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { LowerLine, LowerRegister } from "../../api/calls.gen";
  import Control from "../../parts/Control.svelte";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Save from "../../parts/Save.svelte";
  import { Draft, type Values } from "../../state/draft.svelte";
  import { place } from "../../state/place.svelte";
  import { withTimesInFull } from "../../state/time";

  interface Props {
    office: string;
    incident: string;
    register: LowerRegister;
    /** With none, a new line. */
    line?: LowerLine;
  }

  const { office, incident, register, line }: Props = $props();
  const draft = new Draft(() => withTimesInFull(register.fields, line?.values ?? {}));
  const save = (fields: Values): Promise<void> =>
    draft.submit(
      () => call("report_in_name", { office, incident, register: register.id, line: line?.id, fields }),
      place.close,
    );
</script>

<Panel title="{office}: {register.title}">
  <Form {draft} label={register.title} onsave={() => save(draft.changed)}>
    {#each register.fields as field (field.name)}
      {#if field.section}<h2 class="caption">{field.section}</h2>{/if}
      <Control kind={register.id} {field} />
    {/each}
    {#snippet foot()}
      <Save label="Save" />
      <span class="grow"></span>
      {#if line && !register.is_latest}<button class="button quiet" type="button" onclick={() => save({ void: "yes" })}>
          Take it off the list
        </button>{/if}
    {/snippet}
  </Form>
</Panel>
