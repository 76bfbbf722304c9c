<!-- Attaches one file to many losses, as one of the documents that they need. -->
<script lang="ts">
  import { call } from "../../api/call";
  import type { ListedLoss, Paperwork } from "../../api/calls.gen";
  import { chooseFile } from "../../parts/files";
  import Menu from "../../parts/Menu.svelte";
  import { desk } from "../../state/desk.svelte";
  import { toasts } from "../../state/toasts.svelte";
  import { counted } from "../../state/words";

  const { losses }: { losses: ListedLoss[] } = $props();
  const own = $derived(losses.filter(({ office }) => !office));
  const needed = $derived(new Map(own.flatMap(({ documents }) => documents.map(({ what, label }) => [what, label]))));
  const needing = (what: Paperwork): ListedLoss[] =>
    own.filter(({ documents }) => documents.some((one) => one.what === what));

  const attach = (what: Paperwork): Promise<void> =>
    chooseFile(async (file) => {
      const of = needing(what).map(({ id }) => id);
      await call("attach_to_all", { of, what, file });
      await desk.refresh();
      toasts.show(`Attached to ${counted(of.length, "loss", "losses")}`);
    });
  const items = $derived(
    [...needed].map(([what, label]) => ({
      label: `${label}…`,
      note: `For ${counted(needing(what).length, "loss", "losses")}`,
      run: () => attach(what),
    })),
  );
</script>

{#if items.length}<Menu title="Attach a document" quiet={false} {items}>Attach a document</Menu>{/if}
