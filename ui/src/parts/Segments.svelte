<!-- A few choices, all in view. Arrow keys move among them. -->
<script lang="ts">
  import type { Choice } from "../api/calls.gen";

  interface Props {
    name: string;
    label: string;
    choices: Choice[];
    value: string;
    onchange: (value: string) => void;
    tones?: Record<string, string>;
  }

  const { name, label, choices, value, onchange, tones }: Props = $props();
</script>

<div role="radiogroup" aria-label={label}>
  {#each choices as choice (choice.value)}
    <label class={choice.value === value ? ["chosen", tones?.[choice.value]] : ""}>
      <input
        type="radio"
        {name}
        value={choice.value}
        checked={choice.value === value}
        onchange={() => onchange(choice.value)}
      />
      <span>{choice.label}</span>
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 2px;
    max-width: 100%;
    min-height: var(--control);
    padding: 2px;
    border-radius: var(--radius);
    background: var(--hover);
  }

  label {
    position: relative;
    flex: 1 0 auto;
  }

  input {
    position: absolute;
    z-index: 1;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }

  span {
    display: grid;
    height: 100%;
    min-height: calc(var(--control) - 4px);
    padding: 0 var(--s2);
    place-items: center;
    border-radius: 4px;
    color: var(--soft);
    font-size: 13px;
    font-weight: 550;
    white-space: nowrap;
  }

  .chosen span {
    background: var(--wash, var(--paper));
    box-shadow: 0 0 0 1px var(--tone, var(--edge));
    color: var(--tone, var(--ink));
  }

  /* After an arrow key, WebKit no longer counts the focus as visible. */
  input:focus-visible + span,
  input:focus:not(:hover) + span {
    outline: 2px solid var(--focus);
    outline-offset: 1px;
  }
</style>
