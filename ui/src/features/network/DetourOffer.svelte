<!-- Offers the shortest open detour as a closure's alternate route. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { call, type Takes } from "../../api/call";
  import type { ClosurePlace } from "../../api/calls.gen";
  import { formDraft } from "../../state/draft.svelte";
  import { Trial } from "../../state/live.svelte";

  const { incident, where, condition }: { incident: string; where: ClosurePlace; condition: string } = $props();
  const draft = formDraft();
  // As text, so that typing in another field does not ask again.
  const asked = $derived(JSON.stringify({ incident, ...where, condition, access: draft().get("access") || undefined }));
  const found = new Trial(() => call("detours", JSON.parse(asked) as Takes<"detours">));
  const route = $derived(found.value?.alternate_route);
  let used: string | undefined;

  function use(words: string): void {
    used = words;
    draft().set("alternate_route", words);
  }

  // A detour that was taken as offered follows the place, so that it is never that of an earlier one.
  $effect(() => {
    const offered = route ?? "";
    untrack(() => used && used === draft().get("alternate_route") && use(offered));
  });
</script>

{#if route === ""}
  <p class="soft small">The imported roads have no open way around it.</p>
{:else if route && route !== draft().get("alternate_route")}
  <p class="small">
    <span class="soft">Shortest open detour on the imported roads:</span>
    {route}.
    <button class="link" type="button" onclick={() => use(route)}>Use it</button>
  </p>
{/if}
{#if found.value?.doubt}<p class="notice amber small">{found.value.doubt}</p>{/if}
