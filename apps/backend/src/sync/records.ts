import type { Shift, TerminalRecord } from "@taptill/protocol";
import type { Books, Seller } from "../books/books.ts";
import { adoptBlock, retire } from "../cards/status.ts";
import type { Scope } from "../context.ts";
import { insertRows } from "../database/bulk.ts";
import { terminalRecords } from "../database/schema/index.ts";
import { digestOf } from "../digest.ts";
import { type Outcome, refused } from "../transactions/replicated.ts";

/** A record of something that happened once. */
export type Act = Exclude<TerminalRecord, { kind: "transaction" | "shift" }>;

/** A station that keeps failing to write one card id cannot make its row grow without end. */
const MAX_PENDING_ISSUES = 16;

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

function apply(books: Books, seller: Seller, act: Act): void {
  switch (act.kind) {
    case "handover":
      for (const transaction of books.numbered(seller.id, act.transactionNumber)) {
        const asked = transaction.nonce === act.nonce && transaction.reportedState === "TerminalConfirmUnknown";
        if (asked) transaction.handover = act.happened;
      }
      return;
    case "issue": {
      const { row } = books.card(act.cardId);
      const { uid, cardTypeId, replaces, time } = act;
      row.pendingIssues = [...(row.pendingIssues ?? []), { uid, cardTypeId, replaces, time }].slice(
        -MAX_PENDING_ISSUES,
      );
      return;
    }
    case "block":
      adoptBlock(books, books.card(act.cardId), act.status, act.time);
      return;
    case "wipe":
      retire(books, books.card(act.cardId), act.time);
      return;
    case "tamper": {
      // It blocks nothing, because weak bits make honest cards look the same. A manager decides.
      const { kind, cardId, ...evidence } = act;
      const subject = cardId === null ? `uid:${act.uid}` : `card:${cardId}`;
      books.findings.push({
        kind,
        subject,
        cardId,
        assignmentId: seller.id,
        evidence: { ...evidence, reportedBy: seller.id },
      });
    }
  }
}

export function checkAct(act: Act, { role }: Seller): Outcome | null {
  const forStations = act.kind === "issue" || act.kind === "wipe";
  return forStations && role !== "station" ? refused("forbidden", `Only a station may ${act.kind} a card`) : null;
}

export function takeAct(books: Books, seller: Seller, acts: Acts, act: Act): Outcome {
  const known = acts.get(keyOf(act));
  if (known?.kind === "handover" && act.kind === "handover" && known.happened !== act.happened) {
    return refused("conflict", "This handover is known with the opposite answer");
  }
  if (known !== undefined) return { result: "duplicate" };
  acts.add(act);
  apply(books, seller, act);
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
