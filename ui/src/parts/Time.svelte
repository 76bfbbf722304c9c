<!-- Takes a time as people say it, and shows what was understood. -->
<script lang="ts">
  import { call } from "../api/call";
  import type { Lean } from "../api/calls.gen";
  import { formDraft } from "../state/draft.svelte";
  import { Trial } from "../state/live.svelte";
  import { brief, full } from "../state/time";
  import Field from "./Field.svelte";

  interface Props {
    name: string;
    label: string;
    placeholder?: string;
    hint?: string;
    lean?: Lean;
  }

  const { name, label, placeholder, hint, lean = "past" }: Props = $props();
  const draft = formDraft();
  const text = $derived(draft().get(name).trim());
  const heard = new Trial(() => (text ? call("understand_time", { text, lean }) : undefined));
  const understood = $derived(
    heard.value && !heard.error && full(heard.value.moment) !== text ? heard.value.shown : undefined,
  );

  /** "-15" must not drift while the rest of the form is filled. */
  async function pin(): Promise<void> {
    const typed = text;
    const pinned =
      /^[+-]/.test(typed) && (await call("understand_time", { text: typed, lean }).catch(() => false as const));
    if (pinned && text === typed)
      draft().set(name, (lean === "past" && typed.startsWith("-") ? brief : full)(pinned.moment));
  }
</script>

<Field {name} {label} hint={hint ?? heard.error?.message ?? understood}>
  {#snippet children(control)}
    <input
      {...control}
      class="input"
      {placeholder}
      bind:value={() => draft().get(name), (value) => draft().set(name, value)}
      onblur={pin}
    />
  {/snippet}
</Field>
