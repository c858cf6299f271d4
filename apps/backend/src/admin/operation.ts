import { isDeepStrictEqual } from "node:util";
import { idSchema, line } from "@taptill/protocol";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { type Context, type Scope, secondsNow } from "../context.ts";
import type { Session } from "../database/database.ts";
import { adminActions, type LoginRow } from "../database/schema/index.ts";
import { readEdition } from "../editions/editions.ts";
import { Refusal } from "../errors.ts";
import { parseWith } from "../parse.ts";

/**
 * What an operation asks of whoever calls it: only to be signed in, to see sales (a merchant their own), to look at
 * everything, to set up and run the event, or to move money and settle review items.
 */
export type Permission = "self" | "sales" | "view" | "manage" | "finance";

/** Who acts. The name goes on record. */
export interface Actor {
  readonly name: string;
  /** Of the session or admin token that came with the request. */
  readonly tokenHash?: string;
  readonly login?: Pick<LoginRow, "id" | "role" | "editionId" | "merchantId">;
}

export interface GlobalScope {
  readonly context: Context;
  readonly session: Session;
  readonly now: number;
  readonly actor: Actor;
}

export type AdminScope = GlobalScope & Scope;

interface Description<Output extends z.ZodType> {
  readonly method: "GET" | "POST" | "PATCH";
  /** Each `:name` in it is a field of the input. */
  readonly path: string;
  readonly summary: string;
  readonly permission: Permission;
  /** Fields that it does not name are dropped, so `run` may return whole rows. */
  readonly output: Output;
  /** The answer holds a secret, and is kept off the record. */
  readonly secret?: true;
  /** It is no GET, yet changes nothing of an edition or a login, and is kept off the record. */
  readonly unrecorded?: true;
  /** In bytes, for an operation that takes a file. */
  readonly bodyLimit?: number;
}

/** One admin action or query. Its route, its OpenAPI entry and its typed function all come from this. */
export interface Operation<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType>
  extends Description<Output> {
  readonly input: Input;
  run(scope: GlobalScope, input: z.output<Input>): Promise<unknown>;
}

type Strict<Shape extends z.ZodRawShape> = z.ZodObject<Shape, z.core.$strict>;

interface Definition<Shape extends z.ZodRawShape, Output extends z.ZodType, InScope> extends Description<Output> {
  readonly input: Shape;
  /** A thrown `Refusal` undoes everything. A returned one keeps what was written, such as an entry in a log. */
  run(scope: InScope, input: z.output<Strict<Shape>>): Promise<z.input<Output> | Refusal>;
}

export type EditionOperation<Shape extends z.ZodRawShape, Output extends z.ZodType> = Operation<
  Strict<Shape & { editionId: typeof idSchema }>,
  Output
>;

export function globalOperation<Shape extends z.ZodRawShape, Output extends z.ZodType>(
  definition: Definition<Shape, Output, GlobalScope>,
): Operation<Strict<Shape>, Output> {
  return { ...definition, path: `/api${definition.path}`, input: z.strictObject(definition.input) as Strict<Shape> };
}

/** An operation under `/api/editions/{editionId}`. */
export function operation<Shape extends z.ZodRawShape, Output extends z.ZodType>(
  definition: Definition<Shape, Output, AdminScope>,
): EditionOperation<Shape, Output> {
  const widened: Operation = {
    ...definition,
    path: `/api/editions/:editionId${definition.path}`,
    input: z.strictObject({ editionId: idSchema, ...definition.input }),
    async run(scope, { editionId, ...input }): Promise<unknown> {
      const edition = await readEdition(scope.session, editionId as number);
      return definition.run({ ...scope, edition }, input as z.output<Strict<Shape>>);
    },
  };
  return widened as EditionOperation<Shape, Output>;
}

export const reasonSchema = line(500).trim().min(1).describe("Goes on record");

/** For an operation that must not happen twice. */
export const requestIdSchema = line(100)
  .min(1)
  .optional()
  .describe("Any unique text. A repeat with the same one gets the first answer and does nothing");

export const pageInput = {
  after: z.int().min(0).default(0).describe("The last id of the page before"),
  limit: z.int().min(1).max(1000).default(100),
};

/** Fields whose values never go on record: secrets, and whole files. */
const HIDDEN_FIELDS = ["pin", "password", "currentPassword", "file"];

async function act(
  scope: GlobalScope,
  action: string,
  operation: Operation,
  input: Record<string, unknown>,
): Promise<unknown> {
  const { session, actor, now } = scope;
  const editionId = typeof input.editionId === "number" ? input.editionId : null;
  const requestId = typeof input.requestId === "string" ? input.requestId : null;
  const hidden = Object.fromEntries(HIDDEN_FIELDS.map((field) => [field, input[field] && "(hidden)"]));
  const recorded = JSON.parse(JSON.stringify({ ...input, ...hidden }));
  if (editionId !== null && requestId !== null) {
    // Two at once meet at the unique index, and the second is run again and ends up here.
    const same = and(eq(adminActions.editionId, editionId), eq(adminActions.requestId, requestId));
    const [first] = await session.orm.select().from(adminActions).where(same);
    if (first?.action === action && isDeepStrictEqual(first.input, recorded)) return first.result;
    if (first !== undefined)
      throw new Refusal(409, "conflict", "This requestId was used for something else", "requestId");
  }
  const ran = await operation.run(scope, input);
  if (ran instanceof Refusal) return ran;
  const result = operation.output.parse(ran);
  await session.orm.insert(adminActions).values({
    editionId,
    actor: actor.name,
    action,
    input: recorded,
    result: operation.secret ? null : result,
    requestId,
    time: now,
  });
  return result;
}

/** Checks the input and runs the operation. An action and its record commit together. */
export async function perform(
  context: Context,
  actor: Actor,
  name: string,
  operation: Operation,
  sent: unknown,
): Promise<unknown> {
  const input = parseWith(operation.input, sent);
  const result = await context.database.transaction(async (session) => {
    const scope = { context, session, actor, now: secondsNow(context) };
    if (operation.method !== "GET" && !operation.unrecorded) return act(scope, name, operation, input);
    return operation.output.parse(await operation.run(scope, input));
  });
  if (result instanceof Refusal) throw result;
  return result;
}
