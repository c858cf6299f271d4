import { existsSync } from "node:fs";
import { join } from "node:path";
import type { KeyRing } from "@taptill/card-format";
import type { Currency } from "@taptill/protocol";
import type { Store } from "@taptill/tx-engine";
import { Assignments } from "./assignments.ts";
import { createVault, VAULT_KEY_FILE, vaultKeyFromFile } from "./vault.ts";

function openEnrolled(dataDir: string): { assignments: Assignments; store: Store } {
  if (!existsSync(join(dataDir, "assignments"))) throw new Error(`${dataDir} is not a terminal's data folder.`);
  if (!existsSync(join(dataDir, VAULT_KEY_FILE))) {
    throw new Error(`The keys in ${dataDir} are guarded by the desktop app. Look at the card there.`);
  }
  const assignments = new Assignments(dataDir, { vault: createVault(vaultKeyFromFile(dataDir)) });
  const store = assignments.current;
  if (store === null) throw new Error(`The terminal in ${dataDir} has not enrolled yet, so it has no keys.`);
  return { assignments, store };
}

/** What it takes to decode a card, from a terminal's data folder. The terminal may be running. */
export function readEdition(dataDir: string): { keys: KeyRing; currency: Currency } {
  const { assignments, store } = openEnrolled(dataDir);
  try {
    return { keys: store.keys, currency: store.settings.edition.currency };
  } finally {
    assignments.close();
  }
}
