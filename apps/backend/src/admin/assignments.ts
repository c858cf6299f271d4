import { assignmentIdSchema, idSchema, nameSchema, roleSchema, shiftSchema } from "@taptill/protocol";
import { and, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { assign, bookReservesOf } from "../assignments/assign.ts";
import { codeHash, newCode } from "../assignments/enrol.ts";
import { randomHex, type Scope } from "../context.ts";
import { onlyRow } from "../database/database.ts";
import { ASSIGNMENT_STATUSES, assignments, enrolmentCodes, positions, shifts } from "../database/schema/index.ts";
import { readEdition } from "../editions/editions.ts";
import { advanceKey } from "../editions/keys.ts";
import { malformed, notFound } from "../errors.ts";
import { operation, reasonSchema } from "./operation.ts";

const DAY_SECONDS = 86_400;

const assignmentView = z.object({
  id: assignmentIdSchema,
  name: z.string(),
  role: roleSchema,
  positionId: idSchema,
  apiOnly: z.boolean(),
  status: z.enum(ASSIGNMENT_STATUSES),
  renewedFrom: assignmentIdSchema.nullable(),
  createdAt: z.int(),
  revokedAt: z.int().nullable(),
  acknowledgedKeyId: z.int(),
  lastSeenAt: z.int().nullable(),
  backlog: z.int().nullable(),
  clockOffsetMs: z.int().nullable().describe("How far the terminal's clock is ahead"),
  syncedThrough: z.int().nullable().describe("It held the snapshot of this time, and then had nothing left to upload"),
});
type AssignmentView = z.infer<typeof assignmentView>;

function readAssignments({ session, edition }: Scope, condition?: SQL): Promise<AssignmentView[]> {
  return session.orm
    .select({ ...getTableColumns(assignments), role: positions.role })
    .from(assignments)
    .innerJoin(positions, eq(positions.id, assignments.positionId))
    .where(and(eq(assignments.editionId, edition.id), condition))
    .orderBy(assignments.createdAt, assignments.id);
}

async function positionName({ session, edition }: Scope, positionId: number): Promise<string> {
  const inUse = and(eq(positions.editionId, edition.id), eq(positions.id, positionId), eq(positions.archived, false));
  const [position] = await session.orm.select().from(positions).where(inUse);
  if (position === undefined) throw malformed("positionId", "is archived, or not of this edition");
  return position.name;
}

/** A terminal keeps its tokens from before a renewal, and each of them could still fetch keys or renew again. */
async function revokePredecessors({ session, edition, now }: Scope, id: number): Promise<void> {
  await session.query(
    `with recursive line(id) as (
       select $2::int union select renewed_from from assignments join line using (id) where edition_id = $1)
     update assignments set revoked_at = $3 where edition_id = $1 and id in (select id from line) and revoked_at is null`,
    [edition.id, id, now],
  );
}

/** Takes a terminal out of service. A key rotation no longer waits for it. */
async function stand(
  scope: Scope,
  id: number,
  { lost, revoke }: { lost: boolean; revoke: boolean },
): Promise<AssignmentView> {
  const { session, edition, now } = scope;
  const changed = await session.orm
    .update(assignments)
    .set({
      status: lost ? "lost" : undefined,
      revokedAt: revoke ? sql`coalesce(${assignments.revokedAt}, ${now})` : undefined,
    })
    .where(and(eq(assignments.editionId, edition.id), eq(assignments.id, id)))
    .returning();
  if (changed.length === 0) throw notFound("assignment");
  if (revoke) await revokePredecessors(scope, id);
  if (lost) await bookReservesOf(scope, id);
  await advanceKey(session, edition.id);
  return onlyRow(await readAssignments(scope, eq(assignments.id, id)));
}

const terminalName = nameSchema.optional().describe("The terminal's name; by default its position's");

export const createEnrolmentCode = operation({
  method: "POST",
  path: "/enrolment-codes",
  summary: "Make a one-time code with which a terminal takes a position",
  permission: "manage",
  input: {
    positionId: idSchema,
    name: terminalName,
    validSeconds: z
      .int()
      .min(60)
      .max(30 * DAY_SECONDS)
      .default(DAY_SECONDS),
  },
  output: z.object({ code: z.string(), expiresAt: z.int() }),
  secret: true,
  async run(scope, { positionId, name, validSeconds }) {
    const ofPosition = await positionName(scope, positionId);
    const code = newCode(scope.context);
    const expiresAt = scope.now + validSeconds;
    await scope.session.orm.insert(enrolmentCodes).values({
      codeHash: codeHash(code),
      editionId: scope.edition.id,
      positionId,
      name: name ?? ofPosition,
      expiresAt,
    });
    return { code, expiresAt };
  },
});

export const createApiClient = operation({
  method: "POST",
  path: "/api-clients",
  summary: "Make an assignment for a third party's terminal. It gets a token, shown this once, and no keys",
  permission: "manage",
  input: { positionId: idSchema, name: terminalName },
  output: z.object({ role: roleSchema, terminalId: assignmentIdSchema, token: z.string() }),
  secret: true,
  async run(scope, { positionId, name }) {
    const { context, session } = scope;
    const ofPosition = await positionName(scope, positionId);
    const edition = await readEdition(session, scope.edition.id, "lock");
    const wanted = { name: name ?? ofPosition, positionId, apiOnly: true, renewedFrom: null };
    const { assignment, token } = await assign(context, { ...scope, edition }, wanted, randomHex(context, 16));
    const { role } = onlyRow(await readAssignments(scope, eq(assignments.id, assignment.id)));
    return { role, terminalId: assignment.id, token };
  },
});

export const listAssignments = operation({
  method: "GET",
  path: "/assignments",
  summary: "List the terminals, with when each was last seen and its backlog",
  permission: "view",
  input: {},
  output: z.array(assignmentView),
  run: (scope) => readAssignments(scope),
});

export const revokeAssignment = operation({
  method: "POST",
  path: "/assignments/:assignmentId/revoke",
  summary: "Revoke a terminal's token, and those it had before a renewal. What it has not uploaded yet stays on it",
  permission: "manage",
  input: { assignmentId: assignmentIdSchema, reason: reasonSchema },
  output: assignmentView,
  run: (scope, { assignmentId }) => stand(scope, assignmentId, { lost: false, revoke: true }),
});

export const declareLost = operation({
  method: "POST",
  path: "/assignments/:assignmentId/lost",
  summary: "Declare a terminal lost. Its sales are booked from card events, now and as they arrive",
  permission: "manage",
  input: {
    assignmentId: assignmentIdSchema,
    reason: reasonSchema,
    revoke: z.boolean().default(false).describe("For a stolen one. Otherwise it can still upload if it turns up"),
  },
  output: assignmentView,
  run: (scope, { assignmentId, revoke }) => stand(scope, assignmentId, { lost: true, revoke }),
});

export const listShifts = operation({
  method: "GET",
  path: "/shifts",
  summary: "List the shifts, each at its highest revision",
  permission: "view",
  input: { assignmentId: assignmentIdSchema.optional() },
  output: z.array(shiftSchema.extend({ assignmentId: assignmentIdSchema })),
  async run({ session, edition }, { assignmentId }) {
    const rows = await session.orm
      .select()
      .from(shifts)
      .where(and(eq(shifts.editionId, edition.id), assignmentId ? eq(shifts.assignmentId, assignmentId) : undefined))
      .orderBy(sql`(${shifts.shift} ->> 'openedAt')::bigint`, shifts.assignmentId, shifts.id);
    return rows.map((row) => ({ ...row.shift, assignmentId: row.assignmentId }));
  },
});
