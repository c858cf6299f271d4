import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type Catalogue, translator } from "@taptill/texts";
import { readCatalogue } from "@taptill/texts/po";

/** Empty, which means English, for a language with no catalogue and in an installation that has lost its files. */
function catalogueOf(language: string): Catalogue {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve("#terminal-texts"));
    return readCatalogue(readFileSync(join(folder, `${language}.po`), "utf8"), language);
  } catch {
    return {};
  }
}

/** For what the shell says itself, in the system's language. */
export function speakerOf(locale: string): ReturnType<typeof translator> {
  const [language = "en"] = locale.split("-");
  return translator(catalogueOf(language), language);
}
