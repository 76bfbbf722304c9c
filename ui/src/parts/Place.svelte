<!-- A place, which completes from earlier records and from the country's place names. Any other can be typed. -->
<script lang="ts">
  import { call } from "../api/call";
  import Text from "./Text.svelte";

  const MOST_EARLIER = 3;
  const { name, label, hint, from }: { name: string; label: string; hint?: string; from: string } = $props();

  async function offer(text: string): Promise<string[]> {
    const asked = [call("suggest", { kind: from, fields: [name], text }), call("complete_place", { text })];
    const [earlier = [], known = []] = await Promise.all(asked).catch(() => []);
    return [...new Set([...earlier.slice(0, known.length ? MOST_EARLIER : undefined), ...known])];
  }
</script>

<Text {name} {label} {hint} {offer} />
