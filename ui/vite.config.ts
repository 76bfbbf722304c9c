import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [svelte()],
  // Offices keep their web views for years.
  build: { target: ["safari15", "chrome105"], assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
});
