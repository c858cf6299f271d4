import { EmulatedReader } from "@taptill/nfc/emulator";
import { describe, expect, test } from "vitest";
import { dumpsPresent, loadDump } from "./dumps.ts";

const OPEN = { passwordSet: false, guardsWrites: false, attemptsLimited: false, locked: false, mirrored: false };
const DUMPS = [
  ["ntag216-empty.json", { uid: "045869d29c3980", chip: "NTAG216", protection: OPEN }, "0300fe00"],
  ["Ntag216.nfc", { uid: "04d9650a325e80", chip: "NTAG216", protection: OPEN }, "0337d101"],
  ["Ntag213_locked.nfc", { uid: "04ac6b72ba6c80", chip: "NTAG213", protection: null, userData: null }, null],
  ["Ultralight_11.nfc", { uid: "041574f2b05e81", chip: "unsupported" }, null],
  ["Ultralight_21.nfc", { uid: "34bfabb1ae73d6", chip: "unsupported" }, null],
] as const;

describe.skipIf(!dumpsPresent).each(["ACR122U", "ACR1252U", "ACR1552U"] as const)(
  "dumps of real cards in ../shared/cards, on an %s",
  (model) => {
    test.each(DUMPS)("%s is told for what it is, and left unchanged", async (name, expected, firstUserPage) => {
      const card = loadDump(name);
      const before = card.toJSON();
      const reader = new EmulatedReader({ model, random: () => 0.5 });
      const survey = await reader.tap(card).survey();

      expect(survey).toMatchObject(expected);
      const userData = survey.chip === "unsupported" ? null : survey.userData;
      expect(userData && Buffer.from(userData).toString("hex", 0, 4)).toBe(firstUserPage);
      expect(userData?.length).toBe(firstUserPage ? 888 : undefined);
      expect(card.toJSON()).toEqual(before);
      expect(reader.counters).toMatchObject({ pageWrites: 0, passwordAttempts: 0 });
    });
  },
);
