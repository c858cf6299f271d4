import { join } from "node:path";
import { checkImports } from "./check.ts";

const { files, found } = await checkImports(join(import.meta.dirname, "..", ".."), [
  "apps",
  "packages",
  "e2e",
  "scripts",
]);

for (const line of found) console.error(line);
console.log(`Checked the imports of ${files} files: ${found.length} against the rules.`);
process.exitCode = found.length > 0 ? 1 : 0;
