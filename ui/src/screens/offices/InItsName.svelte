<!-- A lower office's figures and lists, which this office changes in its name while it cannot report. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { LowerLine, LowerRegister } from "../../api/calls.gen";
  import Panel from "../../parts/Panel.svelte";
  import { Live } from "../../state/live.svelte";
  import { place } from "../../state/place.svelte";
  import LineInItsName from "./LineInItsName.svelte";

  const { office, incident }: { office: string; incident: string } = $props();
  const registers = new Live(() => call("lower_registers", { office, incident }));
  const edit = (register: LowerRegister, line?: LowerLine): void =>
    place.open(LineInItsName, { office, incident, register, line });
</script>

<Panel title="Report in the name of {office}">
  <div class="body stack">
    <p class="soft">Your changes count until {office} sends a report that is later than they are.</p>
    {#each registers.value ?? [] as register (register.id)}
      <section class="stack tight">
        <h2 class="row">
          <span class="grow">{register.title}</span>
          {#if register.is_latest}
            <button
              class="button"
              aria-label="Update {register.title}"
              onclick={() => edit(register, register.lines[0])}
            >
              Update…
            </button>
          {:else}
            <button class="button" onclick={() => edit(register)}>New {register.noun}…</button>
          {/if}
        </h2>
        {#each register.lines as line (line.id)}
          <button class="pick" onclick={() => edit(register, line)}>{line.summary || "No figure is given."}</button>
        {:else}
          <p class="soft small">Nothing is reported.</p>
        {/each}
      </section>
    {/each}
  </div>
</Panel>
