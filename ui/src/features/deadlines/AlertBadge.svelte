<script lang="ts">
  import { desk } from "../../state/desk.svelte";
  import { place } from "../../state/place.svelte";
  import Declare from "./Declare.svelte";

  const { level } = $derived(desk.overview.alert);
</script>

<button class="button {level.tone}" title="Change the alert level (Alt+L)" onclick={() => place.open(Declare, {})}>
  <i aria-hidden="true"></i>{level.label}
</button>

<style>
  .button {
    height: 26px;
    border-color: var(--tone, var(--line));
    background: var(--wash, var(--raised));
    color: var(--tone, var(--ink));
    font-size: var(--small);
    font-weight: 700;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }

  i {
    width: 9px;
    height: 9px;
    border: 1px solid var(--tone, var(--edge));
    border-radius: 2px;
    background: var(--tone, #fff);
  }
</style>
