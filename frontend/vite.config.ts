import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { compression } from "vite-plugin-compression2";

// Brotli takes longer than all the rest of a build, which is too long for one at each edit.
const algorithms = process.argv.includes("--watch") ? ["gzip"] : ["gzip", "brotliCompress"];

export default defineConfig({
  // The server sends the .br or .gz beside a file to any browser that takes it.
  plugins: [react(), compression({ algorithms, include: /\.(m?js|css|json)$/ })],
  build: {
    outDir: "../macs/web/bundle",
    emptyOutDir: true,
    // What each part of the app loads, so that a device can keep just the part that it uses.
    manifest: "parts.json",
    rolldownOptions: {
      input: { index: "index.html", "service-worker": "src/device/worker.ts" },
      // A service worker has a say only over the folder that it is in, and must keep its name.
      output: {
        entryFileNames: ({ name }) => (name === "index" ? "assets/[name]-[hash].js" : "[name].js"),
      },
    },
    // The content security policy allows no inlined font.
    assetsInlineLimit: 0,
    // MapLibre is one file of this size, and loads only with a map.
    chunkSizeWarningLimit: 1300,
  },
});
