<script lang="ts">
  import type { Condition } from "../../api/calls.gen";
  import { desk } from "../../state/desk.svelte";
  import { CONDITION_TONE, labelOf } from "../../state/words";

  const { condition }: { condition: Condition } = $props();
</script>

<span class="badge {CONDITION_TONE[condition]}">{labelOf(desk.overview.vocabulary.conditions, condition)}</span>
