import { currencyOf, editionSchema, LANGUAGES, line, nameSchema, policySchema } from "@taptill/protocol";
import { and, desc, eq, gt, isNull, lt, or } from "drizzle-orm";
import { z } from "zod";
import { randomHex } from "../context.ts";
import { onlyRow } from "../database/database.ts";
import { adminActions, editions } from "../database/schema/index.ts";
import { changeSettings, defaultPolicy, readEdition } from "../editions/editions.ts";
import { advanceKey, MAX_KEY_ID } from "../editions/keys.ts";
import { malformed, Refusal } from "../errors.ts";
import { startEpoch } from "../sync/restore.ts";
import { globalOperation, operation, pageInput, reasonSchema, requestIdSchema } from "./operation.ts";

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const timeZoneSchema = line(64).refine(isTimeZone, "must be an IANA time zone, such as Asia/Jakarta");
const pageUrlSchema = line(300)
  .refine((url) => /^https?:$/.test(URL.parse(url)?.protocol ?? ""), "must be an http or https address")
  .nullable();
const policyChangesSchema = policySchema.partial().strict().optional();

const editionView = editionSchema.extend({
  policy: policySchema,
  currentKeyId: z.int().describe("The key that writes move cards to"),
  newestKeyId: z.int().describe("Above the current one until every live terminal has acknowledged it"),
  epoch: z.string(),
  recoveringSince: z.int().nullable().describe("Set from a restore until every live terminal has synced"),
});

/** An absent field changes nothing, also when a caller in TypeScript passes it as undefined. */
function withChanges<Value extends object>(value: Value, changes: Partial<Value> = {}): Value {
  return { ...value, ...Object.fromEntries(Object.entries(changes).filter(([, change]) => change !== undefined)) };
}

export const createEdition = globalOperation({
  method: "POST",
  path: "/editions",
  summary: "Create an edition. Its currency never changes",
  permission: "manage",
  input: {
    name: nameSchema,
    currency: line(3).describe("An ISO 4217 code"),
    timeZone: timeZoneSchema,
    language: z.enum(LANGUAGES).default("en"),
    customerPageUrl: pageUrlSchema.default(null),
    policy: policyChangesSchema,
  },
  output: editionView,
  async run({ context, session, now }, input) {
    const currency = currencyOf(input.currency);
    if (currency === null) throw malformed("currency", "must be an ISO 4217 code, such as IDR");
    const policy = withChanges(defaultPolicy(currency), input.policy);
    const secrets = { secret: randomHex(context, 32), epoch: randomHex(context, 8) };
    const values = { ...input, ...secrets, currency, policy, createdAt: now };
    return onlyRow(await session.orm.insert(editions).values(values).returning());
  },
});

export const listEditions = globalOperation({
  method: "GET",
  path: "/editions",
  summary: "List the editions",
  permission: "view",
  input: {},
  output: z.array(editionView),
  run: ({ session }) => session.orm.select().from(editions).orderBy(editions.id),
});

export const getEdition = operation({
  method: "GET",
  path: "",
  summary: "Read an edition",
  permission: "view",
  input: {},
  output: editionView,
  run: async ({ edition }) => edition,
});

export const updateEdition = operation({
  method: "PATCH",
  path: "",
  summary: "Change an edition's settings and policy, or close it",
  permission: "manage",
  input: {
    name: nameSchema.optional(),
    timeZone: timeZoneSchema.optional(),
    language: z.enum(LANGUAGES).optional(),
    customerPageUrl: pageUrlSchema.optional(),
    closed: z.boolean().optional(),
    policy: policyChangesSchema,
  },
  output: editionView,
  async run({ session, edition }, input) {
    const { policy } = await readEdition(session, edition.id, "lock");
    return changeSettings(session, edition.id, { ...input, policy: withChanges(policy, input.policy) });
  },
});

export const rotateKey = operation({
  method: "POST",
  path: "/keys/rotate",
  summary: "Make a new card key. It comes into use once every live terminal has it",
  permission: "manage",
  input: { requestId: requestIdSchema },
  output: editionView,
  async run({ session, edition }) {
    const { id, newestKeyId } = await readEdition(session, edition.id, "lock");
    if (newestKeyId === MAX_KEY_ID)
      throw new Refusal(409, "no_key_id_left", `An edition has at most ${MAX_KEY_ID} keys`);
    await changeSettings(session, id, { newestKeyId: newestKeyId + 1 });
    return advanceKey(session, id);
  },
});

export const declareRestore = operation({
  method: "POST",
  path: "/restored",
  summary: "Say that the database was restored from a backup, without waiting for a terminal to show it",
  permission: "manage",
  input: { reason: reasonSchema },
  output: editionView,
  run: (scope) => startEpoch(scope.context, scope, "declared"),
});

export const listAdminActions = operation({
  method: "GET",
  path: "/admin-actions",
  summary: "List the admin actions on this edition, and those that belong to none",
  permission: "manage",
  input: { ...pageInput, before: z.int().min(1).optional().describe("With it, the latest come first") },
  output: z.array(
    z.object({
      id: z.int(),
      time: z.int(),
      actor: z.string(),
      action: z.string(),
      input: z.unknown(),
      result: z.unknown(),
    }),
  ),
  run: ({ session, edition }, { after, before, limit }) =>
    session.orm
      .select()
      .from(adminActions)
      .where(
        and(
          or(eq(adminActions.editionId, edition.id), isNull(adminActions.editionId)),
          gt(adminActions.id, after),
          before ? lt(adminActions.id, before) : undefined,
        ),
      )
      .orderBy(before ? desc(adminActions.id) : adminActions.id)
      .limit(limit),
});
