import type { EditionRow } from "../books/model/rows.ts";
import { type Context, secondsNow } from "../platform/context.ts";
import type { Session } from "../platform/database.ts";

/** One piece of work on one edition. */
export interface Scope {
  readonly session: Session;
  readonly edition: EditionRow;
  /** UTC seconds. */
  readonly now: number;
}

/** Runs `work` in one database transaction. */
export function inEdition<Result>(
  context: Context,
  edition: EditionRow,
  work: (scope: Scope) => Promise<Result>,
): Promise<Result> {
  return context.database.transaction((session) => work({ session, edition, now: secondsNow(context) }));
}
