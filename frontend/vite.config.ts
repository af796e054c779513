import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { compression } from "vite-plugin-compression2";

export default defineConfig({
  // The server sends the .gz beside a file to any browser that takes it.
  plugins: [react(), compression({ algorithms: ["gzip"], include: /\.(m?js|css)$/ })],
  build: {
    outDir: "../macs/web/bundle",
    emptyOutDir: true,
    // The content security policy allows no inlined font.
    assetsInlineLimit: 0,
    // MapLibre is one file of this size, and loads only with a map.
    chunkSizeWarningLimit: 1300,
  },
});
