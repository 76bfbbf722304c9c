<!-- The paragraphs that a form writes by itself, to be read and changed. -->
<script lang="ts">
  import type { Paragraphs } from "../../api/calls.gen";
  import Form from "../../parts/Form.svelte";
  import Panel from "../../parts/Panel.svelte";
  import Text from "../../parts/Text.svelte";
  import type { Draft } from "../../state/draft.svelte";
  import { place } from "../../state/place.svelte";

  const { draft, texts, prefix }: { draft: Draft; texts: Paragraphs[]; prefix: string } = $props();
  const lines = (text: string): number =>
    Math.min(
      12,
      Math.max(
        2,
        text.split("\n").reduce((sum, line) => sum + 1 + Math.floor(line.length / 120), 0),
      ),
    );
</script>

<Panel title="Edit the text" shape="wide">
  <Form {draft} label="The text" onsave={place.close}>
    {#each texts as { name, label, written } (name)}
      <div>
        <Text name={prefix + name} {label} lines={lines(written)} placeholder="Left out while it is empty" />
        {#if prefix + name in draft.changed}
          <button class="link small" type="button" onclick={() => draft.forget(prefix + name)}>
            Write it from the records again
          </button>
        {/if}
      </div>
    {/each}
    {#snippet foot()}<button class="button main" type="submit">Done</button>{/snippet}
  </Form>
</Panel>
