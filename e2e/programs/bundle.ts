// Bundles the tests' programs into the folder given, which must lie inside the checkout to find its libraries.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { bundleApp } from "../../scripts/bundle/bundle.ts";
import { CHECKOUT, SOURCES } from "./programs.ts";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder for the bundle.");

const libraries = await bundleApp(CHECKOUT, "@taptill/cli", folder, SOURCES);
mkdirSync(join(folder, "node_modules"));
for (const library of libraries) {
  symlinkSync(library.folder, join(folder, "node_modules", library.manifest.name), "junction");
}
