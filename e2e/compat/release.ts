import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Checkout } from "../../scripts/setup/checkout.js";
import { provideRelease } from "../../scripts/setup/release.js";

/** The root of today's source. */
export const TODAY = join(import.meta.dirname, "..", "..");

/** The release's entry points, with today's types: what was added since is typed, but is not there. */
interface EntryPoints {
  "@taptill/backend": typeof import("@taptill/backend");
  "@taptill/backend/testing": typeof import("@taptill/backend/testing");
  "@taptill/card-format": typeof import("@taptill/card-format");
  "@taptill/nfc": typeof import("@taptill/nfc");
  "@taptill/nfc/emulator": typeof import("@taptill/nfc/emulator");
  "@taptill/protocol": typeof import("@taptill/protocol");
  "@taptill/terminal": typeof import("@taptill/terminal");
  "@taptill/tx-engine": typeof import("@taptill/tx-engine");
}

let folder: Promise<string> | undefined;

/** The root of the release's source. The first call in a checkout installs it, so make it before any thread starts. */
export function releaseFolder(): Promise<string> {
  folder ??= Checkout.open(TODAY).then((checkout) => provideRelease(checkout));
  return folder;
}

/** A module of the release, with the libraries that it was released with. It needs no test runner. */
export async function importReleased<Name extends keyof EntryPoints>(name: Name): Promise<EntryPoints[Name]> {
  const { resolve } = createRequire(join(await releaseFolder(), "apps", "cli", "package.json"));
  return import(pathToFileURL(resolve(name)).href);
}
