import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { LANGUAGES } from "@taptill/protocol";
import type { Plugin } from "vite";
import { readCatalogue } from "./po.ts";

const MODULE = "virtual:catalogues";

/** Gives a page `virtual:catalogues`: in each language the translations of these packages, and over them the app's own. */
export function catalogues(appFolder: string, packages: readonly string[] = ["@taptill/ui-kit"]): Plugin {
  const { resolve } = createRequire(join(appFolder, "package.json"));
  return {
    name: "catalogues",
    resolveId: { filter: { id: /^virtual:catalogues$/ }, handler: () => `\0${MODULE}` },
    load: {
      filter: { id: /virtual:catalogues$/ },
      handler() {
        const all = LANGUAGES.filter((language) => language !== "en").map((language) => {
          const path = `locales/${language}.po`;
          const files = [...packages.map((name) => resolve(`${name}/${path}`)), join(appFolder, path)];
          for (const file of files) this.addWatchFile(file);
          const parts = files.map((file) => readCatalogue(readFileSync(file, "utf8"), language));
          return [language, Object.assign({}, ...parts)];
        });
        return `export const catalogues = ${JSON.stringify(Object.fromEntries(all))};`;
      },
    },
  };
}
