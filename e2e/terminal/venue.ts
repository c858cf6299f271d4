import { type Festival, sharedPostgres, TestBackend } from "@taptill/backend/testing";
import type { EmulatedCard } from "@taptill/nfc/emulator";
import type { Role } from "@taptill/protocol";
import { afterAll, afterEach, beforeAll, beforeEach } from "vitest";
import { Counter, type TerminalCode } from "./counter.ts";

/** One backend for a test file, and for each test a new edition with a station, a till and a card that holds 100.00. */
export class Venue {
  backend!: TestBackend;
  festival!: Festival;
  station!: Counter;
  till!: Counter;
  card!: EmulatedCard;
  cardId!: string;
  readonly counters: Counter[] = [];
  readonly #code: TerminalCode | undefined;

  /** Its terminals run `code`, or else today's. */
  constructor(code?: TerminalCode) {
    this.#code = code;
    beforeAll(async () => {
      this.backend = await TestBackend.on(await (await sharedPostgres()).createDatabase(), { log: { level: "error" } });
    });
    afterAll(() => this.backend.close());
    beforeEach(async () => {
      this.festival = await this.backend.festival();
      this.station = await this.add("station");
      this.till = await this.add("pos", true);
      this.card = await this.station.newCard();
      this.cardId = this.station.view.card?.cardId ?? "";
      await this.sync();
    });
    afterEach(() => {
      for (const counter of this.counters.splice(0)) counter.remove();
    });
  }

  async add(role: Role, openLoop = false, code = this.#code): Promise<Counter> {
    const counter = await Counter.enrolled(this.backend, this.festival, role, openLoop, code);
    this.counters.push(counter);
    return counter;
  }

  /** Twice round, so that each has heard what the others said. */
  async sync(): Promise<void> {
    for (const counter of [...this.counters, ...this.counters]) await counter.sync();
  }

  /** Signs a supervisor in everywhere. Before this the edition has no operators, and nobody signs in. */
  async supervise(): Promise<number> {
    const { id: operatorId } = await this.festival.admin.createOperator({
      name: "Supervisor",
      pin: "9999",
      supervisor: true,
    });
    await this.sync();
    for (const counter of this.counters) await counter.do("signIn", { operatorId, pin: "9999" });
    return operatorId;
  }

  /** After a sync, a tap and a sync: what the card holds, what its account holds, and what is up for review. */
  async outcome(card: EmulatedCard = this.card): Promise<{ card: number; account: number; review: string[] }> {
    await this.sync();
    await this.station.tap(card);
    await this.sync();
    const seen = this.station.view.card;
    if (seen === null) throw new Error("The station cannot read the card");
    return { card: seen.balance, account: await this.festival.account(seen), review: await this.festival.review() };
  }

  states(): Promise<string[]> {
    return this.festival.states({ cardId: this.cardId });
  }
}

export function agreed(balance: number): { card: number; account: number; review: string[] } {
  return { card: balance, account: balance, review: [] };
}
