import {
  assignmentIdSchema,
  MAX_BODY_BYTES,
  MAX_OUTBOX_LINE_LENGTH,
  type ReconcileAnswer,
  type ReplicateAnswer,
} from "@taptill/protocol";
import { type OutboxPart, readOutboxPart } from "@taptill/protocol/outbox-part";
import { z } from "zod";
import { type AdminScope, operation } from "../admin/operation.ts";
import { type Caller, findCaller } from "../assignments/authenticate.ts";
import type { Context } from "../context.ts";
import { Refusal } from "../errors.ts";
import { reconcile } from "../reconcile/reconcile.ts";
import { replicate } from "../sync/replicate.ts";

/** None is a 401, which would speak of the manager's own token. */
const REFUSALS = {
  newer_outbox: "This file is from a newer version of Taptill. Update the backend",
  outbox_altered: "This part of the file has been altered, or was not made by this terminal",
  other_edition: "This part of the file belongs to another edition",
  unknown_terminal: "This edition has no such terminal",
  terminal_revoked: "This terminal's token has been revoked",
} as const;

function refusal(error: keyof typeof REFUSALS): Refusal {
  return new Refusal(422, error, REFUSALS[error], "file");
}

const tallySchema = z.object({
  taken: z.int(),
  repeated: z.int().describe("Known already, so without effect"),
  refused: z.int().describe("Each is in the review queue"),
});
type Tally = z.infer<typeof tallySchema>;

interface Account {
  readonly transactions: Tally;
  readonly otherRecords: Tally;
  readonly events: Tally;
}

/** What a token does for a sync, the signature does here. */
async function authenticatePart(scope: AdminScope, line: string): Promise<[OutboxPart, Caller]> {
  const part = readOutboxPart(line);
  if (part === "newer") throw refusal("newer_outbox");
  if (part === "unreadable") throw refusal("outbox_altered");
  if (part.editionId !== scope.edition.id) throw refusal("other_edition");
  const caller = await findCaller({ database: scope.session }, part);
  if (caller === null) throw refusal("unknown_terminal");
  if (!part.isSignedWith(caller.assignment.tokenHash)) throw refusal("outbox_altered");
  if (caller.assignment.revokedAt !== null) throw refusal("terminal_revoked");
  return [part, { ...caller, importing: scope }];
}

async function takeRecords(context: Context, caller: Caller, part: OutboxPart, account: Account): Promise<void> {
  const items = part.items.map(({ sequence, payload }) => ({ sequence, record: payload }));
  const { results }: ReplicateAnswer = JSON.parse(await replicate(context, caller, JSON.stringify({ items })));
  for (const [index, { result }] of results.entries()) {
    const kind = (items[index]?.record as { kind?: unknown } | null | undefined)?.kind;
    const tally = kind === "transaction" ? account.transactions : account.otherRecords;
    tally[({ stored: "taken", duplicate: "repeated", refused: "refused" } as const)[result]]++;
  }
}

async function takeEvents(context: Context, caller: Caller, part: OutboxPart, { events }: Account): Promise<void> {
  const body = JSON.stringify({ terminalId: part.assignmentId, events: part.items.map(({ payload }) => payload) });
  try {
    const { accepted, rejected, rejections }: ReconcileAnswer = JSON.parse(await reconcile(context, caller, body));
    events.taken = accepted;
    events.repeated = rejections.filter(({ reason }) => reason === "duplicate_counter").length;
    events.refused = rejected - events.repeated;
  } catch (error) {
    if (!(error instanceof Refusal) || error.error !== "duplicate_counter") throw error;
    events.repeated = part.items.length;
  }
}

export const importOutboxPart = operation({
  method: "POST",
  path: "/outbox-parts",
  summary: "Take one part of a terminal's outbox file, with the checks of a sync. A repeat has no effect",
  permission: "manage",
  bodyLimit: MAX_BODY_BYTES,
  input: { file: z.string().max(MAX_OUTBOX_LINE_LENGTH).describe("One line of the file, but its first and its last") },
  output: z.object({
    assignmentId: assignmentIdSchema,
    transactions: tallySchema,
    otherRecords: tallySchema,
    events: tallySchema,
  }),
  async run(scope, { file }) {
    const [part, caller] = await authenticatePart(scope, file);
    const none = (): Tally => ({ taken: 0, repeated: 0, refused: 0 });
    const account = { transactions: none(), otherRecords: none(), events: none() };
    await (part.lane === "record" ? takeRecords : takeEvents)(scope.context, caller, part, account);
    return { assignmentId: part.assignmentId, ...account };
  },
});
