import type { TerminalRecord, UploadedEvent } from "@taptill/protocol";
import { and, count, eq, gt, like, ne, type SQL, sql } from "drizzle-orm";
import { type Database, placeholders, raw } from "./database.ts";
import { outbox, transactions } from "./schema.ts";

interface Lanes {
  record: TerminalRecord;
  event: UploadedEvent;
}
export type Lane = keyof Lanes;

export interface Queued<Payload> {
  readonly sequence: number;
  readonly payload: Payload;
}

/** The backend's word on one item. An item that it did not mention has no verdict, and stays. */
export interface Verdict {
  readonly sequence: number;
  readonly refusal: string | null;
  readonly backendId?: number | undefined;
}

export interface SetAside {
  readonly kind: string;
  readonly transactionNumber: number | null;
  readonly reason: string;
}

export interface OutboxCounts {
  readonly backlog: number;
  readonly waitingSales: number;
  readonly setAside: number;
}

function prepareQueries({ orm }: Database, assignmentId: number) {
  const bySequence = eq(outbox.sequence, sql.placeholder("sequence"));
  const inLane = and(eq(outbox.lane, sql.placeholder("lane")), gt(outbox.sequence, sql.placeholder("after")));
  const oldest = (where: SQL | undefined) =>
    orm
      .select({ sequence: outbox.sequence, payload: outbox.payload })
      .from(outbox)
      .where(where)
      .orderBy(outbox.sequence)
      .limit(sql.placeholder("limit"))
      .prepare();
  return {
    add: orm.insert(outbox).values(placeholders(outbox)).prepare(),
    next: oldest(and(eq(outbox.state, "pending"), inLane)),
    nextOfAll: oldest(inLane),
    settle: orm
      .update(outbox)
      .set({ state: raw(sql.placeholder("state")), refusal: raw(sql.placeholder("refusal")) })
      .where(bySequence)
      .returning({ transactionNumber: outbox.transactionNumber })
      .prepare(),
    markTransaction: orm
      .update(transactions)
      .set({ syncStatus: raw(sql.placeholder("syncStatus")), backendId: raw(sql.placeholder("backendId")) })
      .where(
        and(
          eq(transactions.assignmentId, assignmentId),
          eq(transactions.terminalTransactionNumber, sql.placeholder("transactionNumber")),
        ),
      )
      .prepare(),
    count: orm
      .select({ rows: count() })
      .from(outbox)
      .where(eq(outbox.state, sql.placeholder("state")))
      .prepare(),
    waitingSales: orm
      .select({ rows: count() })
      .from(transactions)
      .where(and(sql`"syncStatus" = 'Pending'`, ne(transactions.status, "Aborted")))
      .prepare(),
  };
}

/** What the backend has yet to acknowledge. An item goes in with the change that it reports, in one commit. */
export class Outbox {
  readonly #database: Database;
  readonly #queries: ReturnType<typeof prepareQueries>;

  constructor(database: Database, assignmentId: number) {
    this.#database = database;
    this.#queries = prepareQueries(database, assignmentId);
  }

  /** Gives the item's sequence number. */
  addRecord(record: TerminalRecord): number {
    return this.#add("record", record, record.kind === "transaction" ? record.transaction.transactionNumber : null);
  }

  addEvent(event: UploadedEvent): void {
    this.#add("event", event, null);
  }

  #add(lane: Lane, payload: Lanes[Lane], transactionNumber: number | null): number {
    const row = { sequence: null, lane, state: "pending", transactionNumber, refusal: null };
    return Number(this.#queries.add.run({ ...row, payload: JSON.stringify(payload) }).lastInsertRowid);
  }

  /**
   * The oldest pending items of a lane: at least one if there is any, and no more than fit both limits.
   * With `all`, those that the backend has answered for count too.
   */
  next<Name extends Lane>(
    lane: Name,
    limit: number,
    maxCharacters: number,
    { after = 0, all = false }: { after?: number; all?: boolean | undefined } = {},
  ): Queued<Lanes[Name]>[] {
    const items: Queued<Lanes[Name]>[] = [];
    let characters = 0;
    for (const { sequence, payload } of this.#queries[all ? "nextOfAll" : "next"].all({ lane, limit, after })) {
      characters += payload.length;
      if (characters > maxCharacters && items.length > 0) break;
      items.push({ sequence, payload: JSON.parse(payload) });
    }
    return items;
  }

  settle(verdicts: readonly Verdict[]): void {
    this.#database.atomically(() => {
      for (const { sequence, refusal, backendId = null } of verdicts) {
        const [row] = this.#queries.settle.all({ sequence, refusal, state: refusal === null ? "sent" : "refused" });
        const transactionNumber = row?.transactionNumber ?? null;
        if (transactionNumber === null) continue;
        const syncStatus = refusal === null ? "Synced" : "Refused";
        this.#queries.markTransaction.run({ transactionNumber, backendId, syncStatus });
      }
    });
  }

  backlog(): number {
    return this.#queries.count.get({ state: "pending" })?.rows ?? 0;
  }

  counts(): OutboxCounts {
    return {
      backlog: this.backlog(),
      waitingSales: this.#queries.waitingSales.get()?.rows ?? 0,
      setAside: this.#queries.count.get({ state: "refused" })?.rows ?? 0,
    };
  }

  setAside(limit: number): SetAside[] {
    const rows = this.#database.orm.select().from(outbox).where(eq(outbox.state, "refused")).limit(limit).all();
    return rows.map((row) => ({
      kind: row.lane === "event" ? "event" : (JSON.parse(row.payload) as TerminalRecord).kind,
      transactionNumber: row.transactionNumber,
      reason: row.refusal ?? "",
    }));
  }

  /** Queues items again: all that was ever sent, those set aside, or only those set aside as conflicts. */
  requeue(which: "all" | "refused" | "conflicts"): void {
    const refused = eq(outbox.state, "refused");
    const where: SQL | undefined = {
      all: ne(outbox.state, "pending"),
      refused,
      conflicts: and(refused, like(outbox.refusal, "conflict%")),
    }[which];
    const { orm } = this.#database;
    this.#database.atomically(() => {
      const numbers = orm.select({ number: outbox.transactionNumber }).from(outbox).where(where);
      orm
        .update(transactions)
        .set({ syncStatus: "Pending" })
        .where(sql`${transactions.terminalTransactionNumber} in ${numbers}`)
        .run();
      orm.update(outbox).set({ state: "pending", refusal: null }).where(where).run();
    });
  }
}
