<script lang="ts">
  import type { Asset, AssetState } from "../../api/calls.gen";
  import Menu from "../../parts/Menu.svelte";
  import { place } from "../../state/place.svelte";
  import Move from "./Move.svelte";
  import { MOVES } from "./words";

  const USUAL: AssetState[] = ["prepositioned", "deployed"];
  const OTHERS: AssetState[] = ["lent", "available", "out_of_service", "returned"];
  const { assets, done }: { assets: Asset[]; done?: () => void } = $props();
  const move = (to: AssetState): void => place.open(Move, { assets, to, done });
</script>

{#each USUAL as to (to)}<button class="button" onclick={() => move(to)}>{MOVES[to]}…</button>{/each}
<Menu title="Other moves" quiet={false} items={OTHERS.map((to) => ({ label: `${MOVES[to]}…`, run: () => move(to) }))}>
  Other moves
</Menu>
