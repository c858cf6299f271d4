import { OFFICE_ROUTES, SESSION_PATH, SETUP_PATH, type SessionView, sessionSchema } from "@taptill/contract/office";
import { eq } from "drizzle-orm";
import type { FastifyInstance } from "fastify";
import type { Actor } from "../features/actions/operation.ts";
import { ENTRANCES, needsSetUp } from "../features/logins/entry.ts";

import { mayCall } from "../features/logins/permissions.ts";
import { Budget } from "../platform/budget.ts";
import { type Context, secondsNow } from "../platform/context.ts";
import { Refusal } from "../platform/errors.ts";
import { limitFailures, MAX_FAILURES_PER_ADDRESS } from "../platform/failed-attempts.ts";
import { parseJson, parseWith } from "../platform/parse.ts";
import { editions } from "../store/schema/index.ts";
import { authorise } from "./authorise.ts";
import { bodyText } from "./request.ts";

const ENTRY_BODY_BYTES = 4096;

async function describeSession(context: Context, actor: Actor): Promise<SessionView> {
  const { id = null, role = "admin", editionId = null, merchantId = null } = actor.login ?? {};
  const own = editionId === null ? undefined : eq(editions.id, editionId);
  return sessionSchema.parse({
    ...{ name: actor.name, role, loginId: id, merchantId, now: secondsNow(context) },
    editions: await context.database.orm.select().from(editions).where(own).orderBy(editions.id),
    operations: Object.fromEntries(Object.entries(OFFICE_ROUTES).filter(([, route]) => mayCall(actor, route))),
  });
}

export function addLoginRoutes(app: FastifyInstance, context: Context): void {
  // One at a time, so that a burst of guesses neither outruns the count of failures nor starves the terminals.
  const turn = new Budget(1);
  for (const { path, input, refusal, run } of Object.values(ENTRANCES)) {
    app.post(path, { bodyLimit: ENTRY_BODY_BYTES }, async (request) => {
      const sent = parseWith(input, parseJson(bodyText(request)));
      const entered = await turn.spend(() =>
        limitFailures(context, path, request.ip, () => run(context, sent), MAX_FAILURES_PER_ADDRESS),
      );
      if (entered === null) throw new Refusal(401, refusal);
      return entered;
    });
  }
  app.get(SETUP_PATH, async () => ({ needed: await needsSetUp(context.database) }));
  app.get(SESSION_PATH, async (request) => describeSession(context, await authorise(context, request, "self")));
}
