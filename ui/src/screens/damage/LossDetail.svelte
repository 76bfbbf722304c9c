<script lang="ts">
  import { call } from "../../api/call";
  import { editLoss } from "../../features/damage/editing";
  import Documents from "../../features/funding/Documents.svelte";
  import Facts from "../../parts/Facts.svelte";
  import Panel from "../../parts/Panel.svelte";
  import { desk } from "../../state/desk.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import { withCurrency } from "../../state/money";

  const { id }: { id: string } = $props();
  const list = new Live(() => call("losses", { incident: desk.incident.id }));
  const loss = $derived(list.value?.all.find((listed) => listed.id === id));
</script>

{#if loss}
  <Panel title={loss.expense}>
    <div class="body stack">
      <Facts
        facts={{
          Amount: withCurrency(loss.amount),
          Detail: loss.detail,
          Location: loss.location,
          Remarks: loss.remarks,
        }}
      />
      <Documents of={id} documents={loss.documents} show={(form) => place.showReport({ form })} />
    </div>
    <div class="foot"><button class="button" onclick={() => editLoss(id)}>Correct or complete</button></div>
  </Panel>
{:else if list.value}
  <Panel title="Void" shape="box"><p class="body">This loss no longer counts.</p></Panel>
{/if}
