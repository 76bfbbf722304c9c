<!-- What each higher office last said of a request. -->
<script lang="ts" module>
  import type { RequestDecision } from "../../api/calls.gen";
  import { capital } from "../../state/words";

  export const said = ({ outcome, by }: RequestDecision): string => `${capital(outcome)} by ${by}`;
</script>

<script lang="ts">
  import { withCurrency } from "../../state/money";
  import { date } from "../../state/time";
  import { joined } from "../../state/words";

  const { decisions }: { decisions: RequestDecision[] } = $props();
</script>

{#each decisions as decision (decision.by)}
  {@const { outcome, at, amount, advice_number, remarks } = decision}
  <section class="notice stack tight" class:amber={outcome === "returned"}>
    <h2 class="row">
      <span class="grow">{said(decision)}, {date(at)}</span>{#if amount}<span class="figures">
          {withCurrency(amount)}
        </span>{/if}
    </h2>
    {#if advice_number || remarks}<p class="prose">
        {joined("\n", advice_number && `SARO or SAA no. ${advice_number}`, remarks)}
      </p>{/if}
  </section>
{/each}
