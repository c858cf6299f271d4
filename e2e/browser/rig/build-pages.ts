import { Checkout } from "../../../scripts/setup/checkout.js";
import { CHECKOUT } from "./taptill-process.ts";

/** The tests must never judge a build that is older than the source. A fresh one stays: Vitest may be reading it. */
export default async function buildPages(): Promise<void> {
  await (await Checkout.open(CHECKOUT)).build();
}
