import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The start of the addon's block that runs `sc.exe` as an administrator. */
const ELEVATION = /#ifdef _WIN32(?=\s+HKEY hKey;)/;

/**
 * Unless Windows starts its smart-card service with the system, which it does not by default, the addon asks for an
 * administrator at every start and waits for ever. Windows starts the service with the reader, so the block can go.
 * @param {string} addon The folder of `@pokusew/pcsclite`.
 * @returns {boolean} Whether the source has changed, so that a binary built before still has the block.
 */
export function dropElevation(addon) {
  const path = join(addon, "src", "pcsclite.cpp");
  const source = existsSync(path) ? readFileSync(path, "utf8") : "";
  if (!ELEVATION.test(source)) return false;
  // The file may be a hard link into pnpm's store, which other projects share.
  rmSync(path);
  writeFileSync(path, source.replace(ELEVATION, "#if 0"));
  return true;
}
