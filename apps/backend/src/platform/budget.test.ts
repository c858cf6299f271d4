import { expect, test } from "vitest";
import { Budget } from "./budget.ts";

test("work that has waited too long leaves the queue, costs nothing, and holds up nobody behind it", async () => {
  const budget = new Budget(10);
  const first = await budget.take(6, 1);
  const [tooLarge, behind] = [budget.take(6, 1), budget.take(4)];
  expect(await tooLarge).toBeNull();
  (await behind)();
  first();
  expect(await budget.take(10, 1)).toBeTypeOf("function");
});
