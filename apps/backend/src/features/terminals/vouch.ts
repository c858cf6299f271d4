import { type AnswerOf, MAX_AUTHORITY_PROOFS, type RequestOf } from "@taptill/protocol";
import { authorityProof } from "@taptill/protocol/enrolment-code";
import { and, desc, eq, gt, isNotNull } from "drizzle-orm";
import { type Context, randomHex, secondsNow } from "../../platform/context.ts";
import { assignments, enrolmentCodes } from "../../store/schema/index.ts";

/** A used code stays in, for the terminal whose answer was lost. A short one never is: it could be guessed offline. */
function keysOfCodes(context: Context): Promise<{ key: string }[]> {
  return context.database.orm
    .select({ key: enrolmentCodes.codeHash })
    .from(enrolmentCodes)
    .where(and(eq(enrolmentCodes.bound, true), gt(enrolmentCodes.expiresAt, secondsNow(context))))
    .orderBy(isNotNull(enrolmentCodes.assignmentId), desc(enrolmentCodes.expiresAt))
    .limit(MAX_AUTHORITY_PROOFS);
}

/** Shows the backend's own authority to anyone, with proofs that only the holder of a code or a token can check. */
export async function vouch(context: Context, { terminal }: RequestOf<"authority">): Promise<AnswerOf<"authority">> {
  const { authority } = context.listener;
  if (authority === null) return { authority, proofs: [] };
  const keys = await (terminal === undefined
    ? keysOfCodes(context)
    : context.database.orm
        .select({ key: assignments.tokenHash })
        .from(assignments)
        .where(and(eq(assignments.editionId, terminal.editionId), eq(assignments.id, terminal.assignmentId))));
  const proofs = keys.map(({ key }) => {
    const salt = randomHex(context, 8);
    return { salt, proof: authorityProof(key, salt, authority) };
  });
  return { authority, proofs };
}
