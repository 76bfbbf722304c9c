<!-- One page, drawn only while it is near the view. -->
<script lang="ts">
  import type { PDFDocumentProxy } from "pdfjs-dist";

  const { pdf, number, width, ratio }: { pdf: PDFDocumentProxy; number: number; width: number; ratio: number } =
    $props();
  let near = $state(false);
  let drawn = $state(false);
  let canvas = $state<HTMLCanvasElement>();

  function watch(page: HTMLElement): () => void {
    const options = { root: page.parentElement, rootMargin: "100% 0px" };
    const observer = new IntersectionObserver((entries) => (near = entries.at(-1)?.isIntersecting ?? false), options);
    observer.observe(page);
    return () => observer.disconnect();
  }

  /** Drawn aside first, so that the page never flickers when the records change. */
  async function draw(from: PDFDocumentProxy, pixels: number, onto: HTMLCanvasElement): Promise<void> {
    const page = await from.getPage(number);
    const viewport = page.getViewport({ scale: pixels / page.getViewport({ scale: 1 }).width });
    const size = { width: viewport.width, height: viewport.height };
    const aside = Object.assign(document.createElement("canvas"), size);
    try {
      const canvasContext = aside.getContext("2d");
      if (canvasContext) await page.render({ canvasContext, viewport }).promise;
      if (from !== pdf || onto !== canvas) return;
      Object.assign(onto, size).getContext("2d")?.drawImage(aside, 0, 0);
      drawn = true;
    } finally {
      release(aside);
    }
  }

  /** A page's pixels take about 10 MB, which would otherwise be held until the next collection of garbage. */
  function release(unused: HTMLCanvasElement): void {
    unused.width = unused.height = 0;
  }

  $effect(() => {
    // A document that a newer one has replaced is destroyed in mid-draw.
    if (canvas) draw(pdf, width * Math.max(devicePixelRatio, 2), canvas).catch(() => null);
  });
</script>

<div
  {@attach watch}
  style:width="{width}px"
  style:height="{width * ratio}px"
  role="img"
  aria-label="Page {number}"
  aria-busy={!drawn}
>
  {#if near}<canvas bind:this={canvas} {@attach (shown) => () => release(shown)}></canvas>{/if}
</div>

<style>
  div {
    margin: 0 auto var(--s4);
    background: #fff;
    box-shadow: 0 1px 4px rgb(0 0 0 / 0.25);
  }

  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
</style>
