import { expect, test } from "vitest";
import { pauseMs } from "./back-off.ts";

test("the pause doubles with each failure up to 30 s, and jitter spreads it over its upper half", () => {
  const pauses = (random) => [0, 1, 2, 3, 6, 5000].map((failures) => pauseMs(failures, 10_000, () => random));
  expect(pauses(1)).toEqual([10_000, 1000, 2000, 4000, 30_000, 30_000]);
  expect(pauses(0)).toEqual([5000, 500, 1000, 2000, 15_000, 15_000]);
});
