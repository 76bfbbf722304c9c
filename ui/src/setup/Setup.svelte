<script lang="ts">
  import icon from "../../../assets/icons/icon.svg";
  import { call } from "../api/call";
  import type { ProfileOffer } from "../api/calls.gen";
  import Choose from "../parts/Choose.svelte";
  import Form from "../parts/Form.svelte";
  import Select from "../parts/Select.svelte";
  import Text from "../parts/Text.svelte";
  import { Draft } from "../state/draft.svelte";

  const { profiles }: { profiles: ProfileOffer[] } = $props();
  const draft = new Draft(() => ({ profile: profiles[0]?.id ?? "", level: profiles[0]?.levels[0]?.value ?? "" }));
  const profile = $derived(draft.get("profile"));
  const levels = $derived(profiles.find(({ id }) => id === profile)?.levels ?? []);
  const level = $derived(levels.length ? draft.get("level") : undefined);

  const begin = (how: () => Promise<unknown>): Promise<void> => draft.submit(how, () => location.reload());
  const setUp = (): Promise<null> =>
    call("first_set_up", { profile, level, office: draft.get("office"), officer: draft.get("officer") });
</script>

<main {@attach (page) => page.querySelector<HTMLElement>("[name=office]")?.focus()}>
  <div class="floating stack">
    <div class="row">
      <img src={icon} alt="" width="40" height="40" />
      <div>
        <h1>Welcome to Watchdesk</h1>
        <p class="soft">It needs no network. Records stay here.</p>
      </div>
    </div>
    <Form {draft} label="Set up the office" inline onsave={() => begin(setUp)}>
      <Select name="profile" label="Agency" choices={profiles.map(({ id, name }) => ({ value: id, label: name }))} />
      {#if levels.length}<Choose name="level" label="Level" choices={levels} />{/if}
      <Text name="office" label="Office" hint="As it should print on reports." />
      <Text name="officer" label="Your name" />
      {#snippet foot()}<button class="button main grow" type="submit">Open the desk</button>{/snippet}
    </Form>
    <div class="row drill">
      <p class="soft grow">Practise first on an invented incident, kept apart from real records.</p>
      <button class="button" onclick={() => begin(() => call("enter_drill", { profile, level, afresh: false }))}>
        Open the drill
      </button>
    </div>
  </div>
</main>

<style>
  main {
    display: flex;
    height: 100%;
    padding: var(--s4);
    overflow: auto;
  }

  .floating {
    gap: var(--s5);
    width: 460px;
    margin: auto;
    padding: var(--s6);
    background: var(--paper);
  }

  .row {
    gap: var(--s3);
  }

  .drill {
    padding-top: var(--s5);
    border-top: 1px solid var(--line);
  }
</style>
