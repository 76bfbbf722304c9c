<!-- The message that a closure or an update is being made from. -->
<script lang="ts">
  import type { Message } from "../api/calls.gen";
  import { brief } from "../state/time";

  const { message }: { message: Message } = $props();
</script>

<blockquote class="notice">
  <span class="soft small">{message.number}, {message.from}, {brief(message.at)}</span>
  <p class="prose">{message.body}</p>
</blockquote>
