// Checks each member's catalogues against its source. With `--write` it brings them up to date first.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { LANGUAGES } from "../../packages/protocol/src/language.ts";
import { checkCatalogue, updateCatalogue } from "../../packages/texts/src/update.ts";
import { readWorkspace, sourceFiles } from "../setup/workspace.js";
import { phrasesIn } from "./extract.ts";

const root = join(import.meta.dirname, "..", "..");
const write = process.argv.includes("--write");
const faults: string[] = [];
let checked = 0;

for (const { folder } of readWorkspace(root)) {
  const uses = sourceFiles(folder)
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .flatMap((file) => phrasesIn(relative(folder, file).replaceAll("\\", "/"), readFileSync(file, "utf8")));
  if (uses.length === 0 && !existsSync(join(folder, "locales"))) continue;
  checked += uses.length;
  for (const language of LANGUAGES.filter((each) => each !== "en")) {
    const path = join(folder, "locales", `${language}.po`);
    const stored = existsSync(path) ? readFileSync(path, "utf8") : "";
    const po = write ? updateCatalogue(stored, language, uses) : stored;
    if (po !== stored) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, po);
    }
    faults.push(...checkCatalogue(po, language, uses).map((fault) => `${relative(root, path)}: ${fault}`));
  }
}

for (const fault of faults) console.error(fault);
console.log(`Checked the translations of ${checked} texts: ${faults.length} to mend.`);
if (faults.length > 0) {
  console.error("Run `npm run texts`, translate what it names, and run it again.");
  process.exitCode = 1;
}
