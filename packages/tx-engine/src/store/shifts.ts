import type { CashMovement, Shift } from "@taptill/protocol";
import { desc } from "drizzle-orm";
import type { Database } from "./database.ts";
import type { Outbox } from "./outbox.ts";
import { shifts } from "./schema.ts";
import { reportShift, type ShiftReport } from "./shift-report.ts";

interface Act {
  readonly time: number;
  readonly operatorId: number | null;
}

/** A sale names its shift when it opens, so neither the calendar nor the time of syncing can move it to another. */
export class Shifts {
  readonly #database: Database;
  readonly #outbox: Outbox;
  readonly #last: { get(): { shift: Shift } | undefined };

  constructor(database: Database, outbox: Outbox) {
    this.#database = database;
    this.#outbox = outbox;
    this.#last = database.orm.select().from(shifts).orderBy(desc(shifts.number)).limit(1).prepare();
  }

  last(): Shift | null {
    return this.#last.get()?.shift ?? null;
  }

  current(): Shift | null {
    const shift = this.last();
    return shift?.closing === null ? shift : null;
  }

  open(id: string, openingFloat: number, { time, operatorId }: Act): Shift {
    const number = (this.last()?.number ?? 0) + 1;
    return this.#save({
      id,
      number,
      revision: 0,
      operatorId,
      openedAt: time,
      openingFloat,
      movements: [],
      closing: null,
    });
  }

  moveCash(shift: Shift, movement: CashMovement): void {
    this.#save({ ...shift, movements: [...shift.movements, movement] });
  }

  close(shift: Shift, countedCash: number, act: Act): ShiftReport {
    const report = this.report(shift);
    const tallies = [
      report.purchases,
      report.chargebacks,
      report.cashTopUps,
      report.bankCardTopUps,
      report.qrTopUps,
      report.cashRefunds,
      report.voids,
    ];
    const transactions = tallies.reduce((sum, tally) => sum + tally.count, 0);
    const closing = { ...act, expectedCash: report.expectedCash, countedCash, transactions };
    return { ...report, shift: this.#save({ ...shift, closing }) };
  }

  report(shift: Shift): ShiftReport {
    return reportShift(this.#database, shift);
  }

  #save(changed: Shift): Shift {
    const shift = { ...changed, revision: changed.revision + 1 };
    this.#database.atomically(() => {
      const insert = this.#database.orm.insert(shifts).values({ number: shift.number, shift });
      insert.onConflictDoUpdate({ target: shifts.number, set: { shift } }).run();
      this.#outbox.addRecord({ kind: "shift", shift });
    });
    return shift;
  }
}
