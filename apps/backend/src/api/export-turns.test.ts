import { afterEach, expect, test, vi } from "vitest";
import { ExportTurns } from "./export-turns.ts";

afterEach(() => vi.useRealTimers());

test("merchants' downloads leave a turn for the organiser, and nobody waits without end", async () => {
  vi.useFakeTimers();
  const turns = new ExportTurns();
  const merchant = { name: "Bar", login: { role: "merchant" } };
  const organiser = { name: "Token" };
  const giveBack = await turns.take(merchant);
  const secondMerchant = turns.take(merchant).catch((error) => error);
  await turns.take(organiser);
  const secondOrganiser = turns.take(organiser).catch((error) => error);
  await vi.runAllTimersAsync();
  expect([await secondMerchant, await secondOrganiser]).toMatchObject([{ status: 503 }, { status: 503 }]);
  giveBack();
  expect(await turns.take(merchant)).toBeTypeOf("function");
});
