import type { Shift } from "@taptill/protocol";
import { type Act, applyAct } from "../../books/events/acts.ts";
import type { Books, Seller } from "../../books/model/books.ts";
import { type Outcome, refused } from "../../books/transactions/replicated.ts";
import { insertRows } from "../../platform/bulk.ts";
import { digestOf } from "../../platform/signing.ts";
import { terminalRecords } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";

export function handoverKey({ transactionNumber, nonce }: { transactionNumber: number; nonce: string }): string {
  return `handover ${transactionNumber} ${nonce}`;
}

export function keyOf(act: Act): string {
  return act.kind === "handover" ? handoverKey(act) : `${act.kind} ${digestOf(act)}`;
}

export function cardsOf(act: Act): string[] {
  if (act.kind === "handover" || act.kind === "tamper") return [];
  return act.kind === "issue" && act.replaces !== null ? [act.cardId, act.replaces] : [act.cardId];
}

/** One assignment's stored acts, as far as a batch needs them. */
export class Acts {
  readonly #scope: Scope;
  readonly #assignmentId: number;
  readonly #known = new Map<string, Act>();
  readonly #added: (typeof terminalRecords.$inferInsert)[] = [];

  constructor(scope: Scope, assignmentId: number) {
    this.#scope = scope;
    this.#assignmentId = assignmentId;
  }

  async load(keys: readonly string[]): Promise<void> {
    if (keys.length === 0) return;
    const rows = await this.#scope.session.query<{ key: string; record: Act }>(
      "select key, record from terminal_records where edition_id = $1 and assignment_id = $2 and key = any($3)",
      [this.#scope.edition.id, this.#assignmentId, keys],
    );
    for (const { key, record } of rows) this.#known.set(key, record);
  }

  get(key: string): Act | undefined {
    return this.#known.get(key);
  }

  add(record: Act): void {
    const key = keyOf(record);
    const { edition, now } = this.#scope;
    this.#known.set(key, record);
    this.#added.push({ editionId: edition.id, assignmentId: this.#assignmentId, key, record, receivedAt: now });
  }

  async save(): Promise<void> {
    await insertRows(this.#scope.session, terminalRecords, this.#added);
  }
}

export function takeAct(books: Books, seller: Seller, acts: Acts, act: Act): Outcome {
  const known = acts.get(keyOf(act));
  if (known?.kind === "handover" && act.kind === "handover" && known.happened !== act.happened) {
    return refused("conflict", "This handover is known with the opposite answer");
  }
  if (known !== undefined) return { result: "duplicate" };
  acts.add(act);
  applyAct(books, seller, act);
  return { result: "stored" };
}

/** The highest revision stands. Shifts are rare, so each takes a statement. */
export async function takeShift({ session, edition }: Scope, seller: Seller, shift: Shift): Promise<Outcome> {
  const rows = await session.query(
    `insert into shifts (edition_id, assignment_id, id, revision, shift) values ($1, $2, $3, $4, $5)
     on conflict (edition_id, assignment_id, id) do update set revision = excluded.revision, shift = excluded.shift
     where excluded.revision > shifts.revision returning id`,
    [edition.id, seller.id, shift.id, shift.revision, JSON.stringify(shift)],
  );
  return { result: rows.length > 0 ? "stored" : "duplicate" };
}
