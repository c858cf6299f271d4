// Does at install time what the first `taptill` would do otherwise, so that the first start needs no network.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { installedCommand, isBundled } from "./setup/installed.js";
import { launch, say } from "./setup/processes.js";

const root = dirname(dirname(fileURLToPath(import.meta.url)));

await launch(async () => {
  if (isBundled(root)) await installedCommand(root, []).catch((error) => say(`left for the first start: ${error}`));
  return 0;
});
