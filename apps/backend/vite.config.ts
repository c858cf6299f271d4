import { globSync } from "node:fs";
import { join } from "node:path";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const root = join(import.meta.dirname, "ui");

export default defineConfig({
  root,
  plugins: [react()],
  build: {
    outDir: "../dist/ui",
    emptyOutDir: true,
    // The content policy allows nothing from a data: address.
    assetsInlineLimit: 0,
    rolldownOptions: { input: globSync("*/index.html", { cwd: root }).map((page) => join(root, page)) },
  },
});
