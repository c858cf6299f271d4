// Runs the festivals that its parent orders. Its arguments are a folder for the terminals, and any breakage to load.
import { loadBroken } from "./breakages/load.ts";
import type { Order } from "./simulate.ts";
import { reusePlans } from "./world/postgres.ts";

const [folder = "", breakage] = process.argv.slice(2);
const checkApplied = breakage === undefined ? null : loadBroken(breakage);
const { sharedPostgres } = await import("@taptill/backend/testing");
const { simulate } = await import("./simulate.ts");
checkApplied?.();
reusePlans();

process.on("disconnect", () => process.exit());
process.on("message", async (order: Order) => process.send?.(await simulate(await sharedPostgres(), folder, order)));
process.send?.("ready");
