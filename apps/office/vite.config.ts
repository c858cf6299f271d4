import { join } from "node:path";
import { catalogues } from "@taptill/texts/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: join(import.meta.dirname, "ui"),
  plugins: [react(), catalogues(import.meta.dirname, ["@taptill/ui-kit", "@taptill/tables"])],
  build: {
    outDir: "../dist/ui",
    emptyOutDir: true,
    // The content policy allows nothing from a data: address.
    assetsInlineLimit: 0,
  },
});
