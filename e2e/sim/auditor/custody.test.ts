import { expect, test } from "vitest";
import { Custody } from "./custody.ts";

test("a lost terminal excuses only what it had not synced, and no other terminal's", () => {
  const custody = new Custody();
  const synced = custody.receipt("till");
  custody.drained("till", custody.now());
  const [unsynced, elsewhere] = [custody.receipt("till"), custody.receipt("gate")];
  custody.diskLost("till", 0);
  expect([synced, unsynced, elsewhere].map((one) => custody.survives(one))).toEqual([true, false, true]);
});

test("a restored terminal excuses only what it did between the copy and the restore", () => {
  const custody = new Custody();
  const before = custody.receipt("till");
  const copiedAt = custody.now();
  const between = custody.receipt("till");
  custody.diskLost("till", copiedAt);
  expect([before, between, custody.receipt("till")].map((one) => custody.survives(one))).toEqual([true, false, true]);
});

test("a restored backend excuses nothing that a terminal still has", () => {
  const custody = new Custody();
  const backedUpAt = custody.now();
  const sale = custody.receipt("till");
  custody.drained("till", custody.now());
  custody.backendRestored(backedUpAt);
  expect(custody.survives(sale)).toBe(true);
  custody.diskLost("till", 0);
  expect(custody.survives(sale)).toBe(false);
});

test("what a terminal sent again after a restore is safe from the loss of its disk", () => {
  const custody = new Custody();
  const backedUpAt = custody.now();
  const sale = custody.receipt("till");
  custody.drained("till", custody.now());
  custody.backendRestored(backedUpAt);
  custody.drained("till", custody.now());
  custody.diskLost("till", 0);
  expect([custody.leftDisk(sale), custody.survives(sale)]).toEqual([true, true]);
});

test("a terminal must remember a block through a restore of the backend, and cannot learn one that is erased", () => {
  const custody = new Custody();
  const [backedUpAt, blockedAt] = [custody.now(), custody.now()];
  custody.drained("till", custody.now());
  custody.backendRestored(backedUpAt);
  custody.drained("gate", custody.now());
  expect(["till", "gate"].map((terminal) => custody.hasHeard(terminal, blockedAt))).toEqual([true, false]);
});
