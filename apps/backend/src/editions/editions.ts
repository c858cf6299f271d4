import type { Currency, Policy } from "@taptill/protocol";
import { eq, sql } from "drizzle-orm";
import type { Session } from "../database/database.ts";
import { type EditionRow, editions } from "../database/schema/index.ts";
import { notFound } from "../errors.ts";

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

/** The limits for rupiah, or for a currency with cents 500, 1,000 and 2,500 of its units. */
export function defaultPolicy({ decimals }: Currency): Policy {
  const [singleTxLimit, preset] = decimals === 0 ? [1_000_000, 50_000] : [500 * 10 ** decimals, 10 * 10 ** decimals];
  const noFee = { fixed: 0, basisPoints: 0 };
  return {
    requireCheckIn: true,
    singleTxLimit,
    dailyLimit: 2 * singleTxLimit,
    weeklyLimit: 5 * singleTxLimit,
    balanceLimit: 5 * singleTxLimit,
    topUpFees: { cash: noFee, bank_card: noFee, online: noFee },
    topUpPresets: [preset, 2 * preset, 5 * preset, 10 * preset],
  };
}
