import { join } from "node:path";
import type { Sizes } from "../sizes.ts";
import { enrol, TILL } from "./enrolment.ts";
import type { Sold } from "./service-child.ts";
import { StandInBackend } from "./stand-in-backend.ts";
import { Till } from "./till.ts";

const SAMPLES = 10;
const SALES_PER_CARD = 10;

export type MemorySample = Omit<Sold, "timesMs"> & { readonly sales: number };

/** The service's process, with its sync worker, while every sale is reserved online and uploaded. */
export async function measureMemory(folder: string, { salesForMemory }: Sizes): Promise<MemorySample[]> {
  const dataDir = join(folder, "memory");
  using backend = new StandInBackend();
  enrol(dataDir, await backend.listen(), TILL).close();
  {
    // A checkout's first start also loads Node's type stripper, which later starts and the installed program do not.
    await using first = new Till(dataDir, { cards: 0, stride: 1 });
    await first.ready();
  }
  await using till = new Till(dataDir, { cards: salesForMemory / SALES_PER_CARD, stride: 1 });
  await till.ready();
  const purchases = salesForMemory / SAMPLES;
  const samples: MemorySample[] = [];
  for (let sales = purchases; sales <= salesForMemory; sales += purchases) {
    const { timesMs: _, ...memory } = await till.sell({ purchases, pauseMs: 0 });
    samples.push({ sales, ...memory });
  }
  return samples;
}
