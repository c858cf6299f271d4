import { editionSchema, idSchema } from "@taptill/protocol";
import { eq } from "drizzle-orm";
import type { FastifyInstance } from "fastify";
import { z } from "zod";
import { ADMIN_OPERATIONS } from "../admin/index.ts";
import type { Actor } from "../admin/operation.ts";
import { type Context, secondsNow } from "../context.ts";
import { editions, LOGIN_ROLES } from "../database/schema/index.ts";
import { Refusal } from "../errors.ts";
import { authorise } from "../http/authorise.ts";
import { Budget } from "../http/budget.ts";
import { limitFailures } from "../http/failed-attempts.ts";
import { bodyText } from "../http/request.ts";
import { parseJson, parseWith } from "../parse.ts";
import { ENTRANCES, needsSetUp } from "./entry.ts";
import { mayCall } from "./permissions.ts";

export const SESSION_PATH = "/api/session";
export const SETUP_PATH = "/api/setup";

const ENTRY_BODY_BYTES = 4096;

export const setUpStateSchema = z.object({ needed: z.boolean() });

export const sessionSchema = z.object({
  name: z.string(),
  role: z.enum(LOGIN_ROLES),
  loginId: idSchema.nullable().describe("Null for an admin token"),
  merchantId: idSchema.nullable(),
  now: z.int().describe("The backend's clock"),
  editions: z.array(editionSchema),
  operations: z
    .record(z.string(), z.object({ method: z.string(), path: z.string() }))
    .describe("Those that this login may call"),
});
export type SessionView = z.infer<typeof sessionSchema>;

async function describeSession(context: Context, actor: Actor): Promise<SessionView> {
  const { id = null, role = "admin", editionId = null, merchantId = null } = actor.login ?? {};
  const own = editionId === null ? undefined : eq(editions.id, editionId);
  return sessionSchema.parse({
    ...{ name: actor.name, role, loginId: id, merchantId, now: secondsNow(context) },
    editions: await context.database.orm.select().from(editions).where(own).orderBy(editions.id),
    operations: Object.fromEntries(ADMIN_OPERATIONS.filter(([, operation]) => mayCall(actor, operation))),
  });
}

export function addLoginRoutes(app: FastifyInstance, context: Context): void {
  // One at a time, so that a burst of guesses neither outruns the count of failures nor starves the terminals.
  const turn = new Budget(1);
  for (const { path, input, refusal, run } of Object.values(ENTRANCES)) {
    app.post(path, { bodyLimit: ENTRY_BODY_BYTES }, async (request) => {
      const sent = parseWith(input, parseJson(bodyText(request)));
      const entered = await turn.spend(() => limitFailures(context, path, request.ip, () => run(context, sent)));
      if (entered === null) throw new Refusal(401, refusal);
      return entered;
    });
  }
  app.get(SETUP_PATH, async () => ({ needed: await needsSetUp(context.database) }));
  app.get(SESSION_PATH, async (request) => describeSession(context, await authorise(context, request, "self")));
}
