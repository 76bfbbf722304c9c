<!-- A box that asks one thing and saves it. -->
<script lang="ts">
  import { Draft } from "../state/draft.svelte";
  import { place } from "../state/place.svelte";
  import Form from "./Form.svelte";
  import Panel from "./Panel.svelte";
  import Text from "./Text.svelte";

  interface Props {
    title: string;
    explanation?: string;
    field?: { name: string; label: string; start?: string; placeholder?: string; offer?: (typed: string) => string[] };
    action: string;
    save: (answer: string, id: string) => Promise<unknown>;
    /** Runs once the box has closed. */
    then?: () => void;
  }

  const { title, explanation, field, action, save, then }: Props = $props();
  const draft = new Draft(() => (field ? { [field.name]: field.start ?? "" } : {}));

  function close(): void {
    const next = then;
    place.close();
    next?.();
  }
</script>

<Panel {title} shape="box">
  <Form {draft} label={title} onsave={() => draft.submit(() => save(draft.get(field?.name ?? ""), draft.id), close)}>
    {#if explanation}<p class="prose">{explanation}</p>{/if}
    {#if field}<Text name={field.name} label={field.label} placeholder={field.placeholder} offer={field.offer} />{/if}
    {#snippet foot()}
      <button class="button main" type="submit" data-first={field ? undefined : true}>{action}</button>
      <button class="button quiet" type="button" onclick={place.close}>Cancel</button>
    {/snippet}
  </Form>
</Panel>
