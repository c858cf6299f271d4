import type { TerminalCode } from "../terminal/counter.ts";
import { importReleased } from "./release.ts";

/** The released terminal, for a `Venue` or a `Counter`. */
export const RELEASED_CODE: TerminalCode = {
  ...(await importReleased("@taptill/terminal")),
  ...(await importReleased("@taptill/nfc/emulator")),
};
