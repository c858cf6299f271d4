import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { readWorkspace, sourceFiles } from "../setup/workspace.js";
import { violations } from "./rules.ts";

const root = join(import.meta.dirname, "..", "..");
const apps = readdirSync(join(root, "apps"));
const files = readWorkspace(root)
  .flatMap(({ folder }) => sourceFiles(folder))
  .filter((file) => /\.[jt]sx?$/.test(file));
const found = files.flatMap((file) =>
  violations(relative(root, file).replaceAll("\\", "/"), readFileSync(file, "utf8"), apps),
);

for (const line of found) console.error(line);
console.log(`Checked the imports of ${files.length} files: ${found.length} against the directions.`);
process.exitCode = found.length > 0 ? 1 : 0;
