import type { Context } from "../../platform/context.ts";
import type { JobRun } from "../../platform/job-run.ts";
import { editions } from "../../store/schema/index.ts";
import { placeAutoTopUps } from "./auto-top-up.ts";
import { checkNextOrder } from "./checks.ts";
import { detachNextMethod } from "./detach.ts";
import { sweep } from "./notices.ts";
import { placeRefunds } from "./refunds.ts";

/** A silent gateway must hold up neither the other jobs nor a shutdown. What is left over is due in the next run. */
const TURN_MS = 5000;

async function repeatForATurn({ clock }: Context, step: () => Promise<boolean>): Promise<void> {
  const end = clock() + TURN_MS;
  let more = true;
  while (more && clock() < end) more = await step();
}

/** The sweep comes first, so that a restored backend learns what it has paid before it pays anything. */
export async function runGatewayJobs(context: Context, run: JobRun): Promise<void> {
  const { gateway, database } = context;
  if (gateway !== null) await run.attempt(() => repeatForATurn(context, () => sweep(context, gateway)));
  for (const edition of await database.orm.select().from(editions).orderBy(editions.id)) {
    await run.attempt(() => placeRefunds(context, run, edition));
    await run.attempt(() => placeAutoTopUps(context, run, edition));
  }
  const check = (): Promise<boolean> => run.attempt(() => repeatForATurn(context, () => checkNextOrder(context)));
  // An outage ends the run only once every caller has stopped.
  const callers = Array.from({ length: gateway?.callsAtOnce ?? 1 }, check);
  await Promise.allSettled(callers);
  await Promise.all(callers);
  if (gateway !== null) await run.attempt(() => repeatForATurn(context, () => detachNextMethod(context, gateway)));
}

/** Reads the gateway's record now. A recovery does so before it ends, so that erased online top-ups count in its sums. */
export async function sweepNow(context: Context): Promise<void> {
  const { gateway, database } = context;
  if (gateway === null) return;
  await database.query("update gateway_sweeps set next_at = 0 where gateway = $1", [gateway.name]);
  await repeatForATurn(context, () => sweep(context, gateway));
}
