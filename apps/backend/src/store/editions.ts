import { eq, sql } from "drizzle-orm";
import type { EditionRow } from "../books/model/rows.ts";
import type { Session } from "../platform/database.ts";
import { notFound } from "../platform/errors.ts";
import { editions } from "./schema/index.ts";

export async function readEdition(session: Session, id: number, lock?: "lock"): Promise<EditionRow> {
  const query = session.orm.select().from(editions).where(eq(editions.id, id));
  const [edition] = await (lock ? query.for("no key update") : query);
  if (edition === undefined) throw notFound("edition");
  return edition;
}

/** Also has every terminal fetch its settings again. */
export async function changeSettings(
  session: Session,
  id: number,
  changes: Partial<EditionRow> = {},
): Promise<EditionRow> {
  const [edition] = await session.orm
    .update(editions)
    .set({ ...changes, settingsVersion: sql`${editions.settingsVersion} + 1` })
    .where(eq(editions.id, id))
    .returning();
  if (edition === undefined) throw notFound("edition");
  return edition;
}
