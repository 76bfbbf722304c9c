<script lang="ts">
  import type { Choice } from "../api/calls.gen";
  import { formDraft } from "../state/draft.svelte";
  import Field from "./Field.svelte";
  import Segments from "./Segments.svelte";

  interface Props {
    name: string;
    label: string;
    choices: Choice[];
    tones?: Record<string, string>;
    hint?: string;
  }

  const { name, label, choices, tones, hint }: Props = $props();
  const draft = formDraft();
</script>

<Field {name} {label} {hint} group>
  <Segments {name} {label} {choices} {tones} value={draft().get(name)} onchange={(value) => draft().set(name, value)} />
</Field>
