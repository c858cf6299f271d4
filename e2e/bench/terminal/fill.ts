import { randomBytes } from "node:crypto";
import { closeSync, fsyncSync, openSync } from "node:fs";
import { firstStep } from "@taptill/card-format";
import type { CardData, CardInfo } from "@taptill/protocol";
import type { Assignments } from "@taptill/terminal";
import { type Connection, connectToFile } from "@taptill/tx-engine";
import type { Sizes } from "../sizes.ts";
import { cardIdOf, uidOf } from "./cards.ts";

/** The backend knows the card up to the last of `events`. */
export function cardInfoOf({ cardId, uid, slot, events }: CardData): CardInfo {
  const event = events.at(-1);
  return {
    ...{ cardId, uid, version: slot.counter, balance: slot.balance, status: "ACTIVE", unblocked: false },
    ...{ retired: false, cardTypeId: null, zoneIds: [], vouchers: [], deliveries: [], chargedBack: [] },
    ...{ unsettledCounter: null, spending: null, completeThrough: event?.counter ?? 0 },
    newest: event ? { event, slot } : null,
  };
}

/** Copies the rows of the first sale that `where` picks, once for each `n`, with some columns changed. */
function copyRows(database: Connection, rows: number, table: string, where: string, set: Record<string, string>): void {
  const columns = (database.pragma(`table_info("${table}")`) as { name: string }[]).map(({ name }) => name);
  database.exec(`
    create temp table model as select * from "${table}" where ${where};
    with recursive copies(n) as (values (2) union all select n + 1 from copies where n < ${rows})
    insert into "${table}" select ${columns.map((name) => set[name] ?? `"${name}"`).join(", ")} from copies cross join model;
    drop table model`);
}

/**
 * Turns the database of a till that has made one sale into that of a till that has made many, over the cards of the
 * snapshot. The later half of the sales wait in the outbox.
 */
export function fillJournal(path: string, { journalRows, snapshotCards }: Sizes): void {
  const database = connectToFile(path);
  // Only for the filling. The terminal opens the file with its own settings.
  for (const pragma of ["journal_mode = OFF", "synchronous = OFF", "cache_size = -500000"]) database.pragma(pragma);
  // Beyond the snapshot's numbers, so that no made-up event contradicts a card that comes to the till.
  const card = `${snapshotCards} + 1 + (n * 7919) % ${snapshotCards}`;
  const cardId = `printf('0001%08x', ${card})`;
  const uid = `printf('04%012x', ${card})`;
  const waiting = `n > ${journalRows / 2}`;
  database.transaction(() => {
    copyRows(database, journalRows, "Transaction", "true", {
      ...{ terminalTransactionNumber: "n", cardId, rfidUid: uid, nonce: "lower(hex(randomblob(8)))" },
      syncStatus: `iif(${waiting}, 'Pending', 'Synced')`,
    });
    copyRows(database, journalRows, "TransactionItem", "true", { terminalTransactionNumber: "n" });
    copyRows(database, journalRows, "Outbox", "sequence > (select max(sequence) - 2 from Outbox)", {
      sequence: "null",
      state: `iif(${waiting}, 'pending', 'sent')`,
      transactionNumber: "iif(lane = 'record', n, null)",
    });
    copyRows(database, journalRows, "KnownEvent", "counter = (select max(counter) from KnownEvent)", {
      ...{ cardId, uid, counter: `1 + n / ${snapshotCards}`, hash: "lower(hex(randomblob(6)))" },
    });
    // The operator has seen them all, or the terminal would start by putting them on the screen again.
    database.prepare("replace into Meta values ('seenThrough', ?)").run(String(journalRows));
    // That card comes again as it was before the sale.
    database.prepare("delete from KnownEvent where cardId = ?").run(cardIdOf(1));
  })();
  database.close();
  // Or the system would still be writing the file out while the taps are timed.
  const file = openSync(path, "r+");
  fsyncSync(file);
  closeSync(file);
}

/** The backend knows each card's issue. */
export function fillSnapshot({ current: store }: Assignments, { snapshotCards }: Sizes): void {
  const stamp = { assignmentId: 1, transactionNumber: 0, timestamp: 0, keyId: 1 };
  const { event, slot } = firstStep(cardIdOf(1), stamp);
  store?.atomically(() => {
    for (let number = 1; number <= snapshotCards; number++) {
      const [cardId, uid] = [cardIdOf(number), uidOf(number)];
      const events = [{ ...event, cardId, uid, hash: randomBytes(6).toString("hex") }];
      store.cards.storeInfo([cardInfoOf({ cardId, uid, slot, events })]);
    }
  });
}
