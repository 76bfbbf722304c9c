import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [svelte()],
  build: {
    // Offices keep their web views for years.
    target: ["safari15", "chrome105"],
    // While a later stylesheet loads, WebKit gives new elements no size. The log's virtual list never recovers from that.
    cssCodeSplit: false,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
  },
});
