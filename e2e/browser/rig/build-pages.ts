import { join } from "node:path";
import { build } from "vite";
import { CHECKOUT } from "./taptill-process.ts";

/** The tests must never judge a build that is older than the source. */
export default async function buildPages(): Promise<void> {
  for (const app of ["terminal", "backend"]) {
    await build({ configFile: join(CHECKOUT, "apps", app, "vite.config.ts"), logLevel: "warn" });
  }
}
