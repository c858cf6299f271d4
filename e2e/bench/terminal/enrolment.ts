import { mkdirSync } from "node:fs";
import type { Assignment, Settings } from "@taptill/protocol";
import { Assignments, createVault, vaultKeyFromFile } from "@taptill/terminal";

const NO_FEE = { fixed: 0, basisPoints: 0 };
const NO_LIMIT = 200_000_000;

const SETTINGS: Settings = {
  edition: {
    id: 1,
    name: "Benchmark",
    currency: { code: "CHF", decimals: 2 },
    timeZone: "Europe/Zurich",
    language: "en",
    closed: false,
    customerPageUrl: null,
  },
  policy: {
    requireCheckIn: true,
    singleTxLimit: NO_LIMIT,
    dailyLimit: NO_LIMIT,
    weeklyLimit: NO_LIMIT,
    balanceLimit: NO_LIMIT,
    topUpFees: { cash: NO_FEE, bank_card: NO_FEE, online: NO_FEE },
    topUpPresets: [],
  },
  position: { id: 1, name: "Bar", role: "pos", merchant: { id: 1, name: "Bar" }, openLoop: false, zoneId: null },
  products: Array.from({ length: 40 }, (_, index) => ({
    id: index + 1,
    name: `Drink ${index + 1}`,
    category: "Drinks",
    price: 400 + 10 * index,
    vatRate: 8.1,
    deposit: false,
  })),
  operators: [],
  zones: [],
  cardTypes: [],
  keys: {
    editionTag: 0xbe9c0001,
    passwordKey: "11".repeat(32),
    linkKey: "22".repeat(32),
    currentKeyId: 1,
    macKeys: [{ id: 1, key: "33".repeat(32) }],
  },
};

/** A till of an edition that exists nowhere else. */
export const TILL: Assignment = { assignmentId: 7, token: "benchmark", epoch: "00".repeat(8), settings: SETTINGS };

/** The caller closes the databases. */
export function enrol(dataDir: string, backendUrl: string, assignment: Assignment): Assignments {
  mkdirSync(dataDir, { recursive: true });
  const assignments = new Assignments(dataDir, { vault: createVault(vaultKeyFromFile(dataDir)) });
  assignments.add(backendUrl, assignment, () => {});
  return assignments;
}
