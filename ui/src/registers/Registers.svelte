<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Printer from "@lucide/svelte/icons/printer";
  import { call } from "../api/call";
  import { openRecord } from "../frame/records";
  import Struck from "../log/Struck.svelte";
  import Editor from "../parts/Editor.svelte";
  import Empty from "../parts/Empty.svelte";
  import { importPasted, importWorkbook } from "../parts/importing";
  import Search from "../parts/Search.svelte";
  import { desk } from "../state/desk.svelte";
  import { Live } from "../state/live.svelte";
  import { place } from "../state/place.svelte";
  import { brief } from "../state/time";

  const LINES_AT_A_TIME = 200;

  const { registers } = $derived(desk.overview);
  const register = $derived(registers.find(({ id }) => id === place.tabs.registers) ?? registers[0]);
  const kind = $derived(register?.id ?? "");
  let search = $state("");
  let limit = $state(LINES_AT_A_TIME);
  const page = new Live(() =>
    kind
      ? call("register", { register: kind, incident: search.trim() ? undefined : desk.incident.id, search, limit })
      : undefined,
  );
  const columns = $derived(page.value?.fields.filter(({ name, control }) => name !== "at" && control !== "flag") ?? []);
  const add = (): void => place.open(Editor, { kind, title: `New ${register?.noun}` });
</script>

<svelte:document onpaste={(event) => importPasted(event, kind)} />

{#if register}
  <div class="registers">
    <div class="pane">
      <div class="head"><h1>Registers</h1></div>
      <div class="body list">
        {#each registers as { id, title } (id)}
          <button class="pick" aria-current={id === kind} onclick={() => (place.tabs.registers = id)}>{title}</button>
        {/each}
      </div>
    </div>
    <div class="pane">
      <div class="head">
        <h2>{register.title}</h2>
        <Search bind:value={search} label="Search every incident" />
        <button class="button" onclick={() => importWorkbook(kind)}>Import</button>
        <button class="button" onclick={() => place.showReport({ form: kind })}><Printer /> Print</button>
        <button class="button main" onclick={add}><Plus /> New {register.noun}</button>
      </div>
      <div class="body flush">
        {#if page.value?.lines.length}
          <table class="table">
            <thead>
              <tr>
                <th class="number">No.</th>
                {#each columns as { name, label, control } (name)}<th class={control}>{label}</th>{/each}
              </tr>
            </thead>
            <tbody>
              {#each page.value.lines as line (line.id)}
                <tr class="opens" class:void-row={line.void} onclick={() => openRecord({ kind, id: line.id })}>
                  <td>
                    <button class="figures"><b>{line.number}</b></button>
                    <p class="soft small">{brief(line.values.at ?? line.recorded_at)}</p>
                    {#if line.open}<span class="badge amber">Open</span>{/if}
                  </td>
                  {#each columns as { name } (name)}
                    <td class="prose">
                      <Struck corrections={line.corrections} field={name} now={line.shown[name] ?? ""} />
                    </td>
                  {/each}
                </tr>
              {/each}
            </tbody>
          </table>
          {#if page.value.lines.length === limit}
            <p class="foot"><button class="button" onclick={() => (limit += LINES_AT_A_TIME)}>Show more</button></p>
          {/if}
        {:else if search.trim()}
          <Empty title="Nothing matches" text="Try fewer words." />
        {:else if page.value}
          <Empty title="Nothing is in it yet" text="Add a line here, or open a message and choose Add to." />
        {/if}
      </div>
    </div>
  </div>
{:else}
  <Empty title="This office keeps no registers" text="A form file in the data folder adds one." />
{/if}

<style>
  .registers {
    display: grid;
    grid-template: minmax(0, 1fr) / min(200px, 20%) minmax(0, 1fr);
    height: 100%;
  }

  .registers > :last-child {
    border-left: 1px solid var(--line);
  }

  .list {
    padding: var(--s2);
  }

  .number {
    width: 110px;
  }

  @media (min-width: 1101px) {
    .text {
      width: 22%;
    }
  }
</style>
