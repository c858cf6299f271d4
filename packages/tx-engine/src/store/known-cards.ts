import type { CardEvent, CardStatus, KnownEvent, Slot } from "@taptill/card-format";
import type { CardInfo } from "@taptill/protocol";
import { and, desc, eq, gt, sql } from "drizzle-orm";
import { type Database, jsonOrNull, placeholders } from "./database.ts";
import type { Outbox } from "./outbox.ts";
import { cardNotes, knownEvents, snapshotCards } from "./schema.ts";

/** All that a terminal knows of a card without reading it: the snapshot, and what has happened here since. */
export interface CardKnowledge {
  readonly cardId: string;
  readonly info: CardInfo | null;
  readonly newest: KnownEvent | null;
  /** The status that the card must be given, or null when there is no block. */
  readonly blockedAs: CardStatus | null;
  readonly retired: boolean;
  readonly cardTypeId: number | null;
}

type Note = Omit<typeof cardNotes.$inferInsert, "cardId">;

function prepareQueries({ orm }: Database) {
  const cardId = sql.placeholder("cardId");
  const ofCard = eq(knownEvents.cardId, cardId);
  return {
    info: orm
      .select({ info: snapshotCards.info })
      .from(snapshotCards)
      .where(eq(snapshotCards.cardId, cardId))
      .prepare(),
    note: orm.select().from(cardNotes).where(eq(cardNotes.cardId, cardId)).prepare(),
    newest: orm
      .select({ event: knownEvents.event, slot: knownEvents.slot })
      .from(knownEvents)
      .where(ofCard)
      .orderBy(desc(knownEvents.counter))
      .limit(1)
      .prepare(),
    after: orm
      .select({ event: knownEvents.event })
      .from(knownEvents)
      .where(and(ofCard, gt(knownEvents.counter, sql.placeholder("counter"))))
      .prepare(),
    has: orm
      .select({ counter: knownEvents.counter })
      .from(knownEvents)
      .where(
        and(ofCard, eq(knownEvents.counter, sql.placeholder("counter")), eq(knownEvents.hash, sql.placeholder("hash"))),
      )
      .prepare(),
    addEvent: orm.insert(knownEvents).values(placeholders(knownEvents)).prepare(),
    putInfo: orm
      .insert(snapshotCards)
      .values(placeholders(snapshotCards))
      .onConflictDoUpdate({
        target: snapshotCards.cardId,
        set: { uid: sql`excluded.uid`, version: sql`excluded.version`, info: sql`excluded.info` },
        // Online info and snapshot pages race, and the older must lose.
        setWhere: sql`excluded.version >= ${snapshotCards.version}`,
      })
      .prepare(),
  };
}

export class KnownCards {
  readonly #database: Database;
  readonly #outbox: Outbox;
  readonly #queries: ReturnType<typeof prepareQueries>;

  constructor(database: Database, outbox: Outbox) {
    this.#database = database;
    this.#outbox = outbox;
    this.#queries = prepareQueries(database);
  }

  knowledge(cardId: string): CardKnowledge {
    const info = this.#queries.info.get({ cardId })?.info ?? null;
    const note = this.#queries.note.get({ cardId });
    const local = this.#queries.newest.get({ cardId }) ?? null;
    const remote = info?.newest ?? null;
    const rank = (known: KnownEvent | null): number => (known ? 2 * known.event.counter + (known.slot ? 1 : 0) : 0);
    const retired = (info?.retired ?? false) || (note?.retired ?? false);
    // A manager can only have lifted a block that has reached the backend.
    const lifted = info?.unblocked === true && !this.#outbox.isPending(note?.blockSequence ?? 0);
    const ownBlock = lifted ? null : (note?.blockedAs ?? null);
    return {
      cardId,
      info,
      newest: rank(local) >= rank(remote) ? local : remote,
      blockedAs: (info && info.status !== "ACTIVE" ? info.status : ownBlock) ?? (retired ? "BLOCKED_ADMIN" : null),
      retired,
      cardTypeId: info?.cardTypeId ?? note?.cardTypeId ?? null,
    };
  }

  /** The card that this chip carries, as far as is known here. */
  onChip(uid: string): CardKnowledge | null {
    const { orm } = this.#database;
    const local = orm.selectDistinct({ cardId: knownEvents.cardId }).from(knownEvents).where(eq(knownEvents.uid, uid));
    const remote = orm.select({ cardId: snapshotCards.cardId }).from(snapshotCards).where(eq(snapshotCards.uid, uid));
    const cards = local
      .union(remote)
      .all()
      .map(({ cardId }) => this.knowledge(cardId));
    const lastUse = (card: CardKnowledge): number => card.newest?.event.timestamp ?? 0;
    return cards.filter((card) => card.newest && !card.retired).sort((a, b) => lastUse(b) - lastUse(a))[0] ?? null;
  }

  /** Events seen here with a higher counter than this one. */
  eventsAfter(cardId: string, counter: number): CardEvent[] {
    return this.#queries.after.all({ cardId, counter }).map((row) => row.event);
  }

  /** Keeps verified events and queues them for upload, each once. `forced` marks the slot's own event. */
  remember(uid: string, events: readonly CardEvent[], slot: Slot, forced = false): void {
    const news = events.filter((event) => this.#queries.has.get({ ...event }) === undefined);
    if (news.length === 0) return;
    this.#database.atomically(() => {
      for (const event of news) {
        const own = event.counter === slot.counter ? { slot, ...(forced ? { forced } : {}) } : null;
        this.#queries.addEvent.run({ ...event, uid, event: JSON.stringify(event), slot: jsonOrNull(own?.slot) });
        this.#outbox.addEvent({ ...event, uid, ...own });
      }
    });
  }

  storeInfo(infos: readonly CardInfo[]): void {
    if (infos.length === 0) return;
    this.#database.atomically(() => {
      for (const info of infos) this.#queries.putInfo.run({ ...info, info: JSON.stringify(info) });
    });
  }

  /** Deliveries and versions of an earlier epoch mean nothing to a restored backend. */
  dropSnapshot(): void {
    this.#database.orm.delete(snapshotCards).run();
  }

  note(cardId: string, note: Note): void {
    const insert = this.#database.orm.insert(cardNotes).values({ cardId, ...note });
    insert.onConflictDoUpdate({ target: cardNotes.cardId, set: note }).run();
  }

  /** Holds here at once, and everywhere after a sync. */
  block(cardId: string, act: { time: number; operatorId: number | null }): void {
    this.#database.atomically(() => {
      const blockSequence = this.#outbox.addRecord({ kind: "block", ...act, cardId, status: "BLOCKED_ADMIN" });
      this.note(cardId, { blockedAs: "BLOCKED_ADMIN", blockSequence });
    });
  }

  /** Starts from what an earlier assignment of the same edition knew, so that no block lapses before the first sync. */
  copyFrom(path: string, withSnapshot: boolean): void {
    const { connection } = this.#database;
    connection.prepare("attach database ? as earlier").run(path);
    try {
      connection.exec(`
        insert into KnownEvent select * from earlier.KnownEvent;
        insert into CardNote select cardId, cardTypeId, blockedAs, null, retired from earlier.CardNote;`);
      if (withSnapshot) connection.exec("insert into SnapshotCard select * from earlier.SnapshotCard");
    } finally {
      connection.exec("detach database earlier");
    }
  }
}
