import { expect, test } from "vitest";
import { runKills } from "./kills.ts";

test("SIGKILL of the terminal during sales, and of the backend and its PostgreSQL during sync, loses nothing", async () => {
  const report = await runKills(10, 3, () => {});
  expect(report).toMatchObject({ violations: [], backendKills: { backend: 1, postgres: 1, both: 1 } });
}, 300_000);
