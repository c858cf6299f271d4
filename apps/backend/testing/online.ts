import type { AutoTopUpRule } from "@taptill/contract/customer";
import { afterEach, expect } from "vitest";
import { SandboxGateway } from "../src/features/payments/sandbox/sandbox-gateway.ts";
import type { Backend } from "../src/main/backend.ts";
import type { Gateway } from "../src/platform/gateway.ts";
import type { TestCard } from "./card.ts";
import { TestCustomer } from "./customer.ts";
import { type Festival, TestBackend } from "./festival.ts";
import { BROKEN_BOOKS } from "./for-file.ts";
import { sharedPostgres } from "./postgres.ts";

export interface Guest {
  readonly card: TestCard;
  readonly cardId: string;
  readonly customer: TestCustomer;
}

type EditionInput = Parameters<TestBackend["festival"]>[0];

/** A festival on a backend of its own, because a gateway's faults and the clock would reach every other edition. */
export class OnlineFestival<Kind extends Gateway> {
  readonly test: TestBackend;
  readonly festival: Festival;
  readonly gateway: Kind;

  constructor(test: TestBackend, festival: Festival, gateway: Kind) {
    this.test = test;
    this.festival = festival;
    this.gateway = gateway;
  }

  get backend(): Backend {
    return this.test.backend;
  }

  async guest(cash = 0): Promise<Guest> {
    const card = await this.festival.card(cash);
    const customer = await TestCustomer.of(this.backend, this.festival.editionId, card.cardId, this.test.link.fetch);
    return { card, cardId: card.cardId, customer };
  }

  /** Time passes, and the jobs run. */
  async after(seconds: number): Promise<void> {
    this.test.now += seconds;
    await this.backend.runJobs();
  }

  /** Each of a card's online payments, as "kind amount state". */
  async payments({ cardId }: Pick<Guest, "cardId">): Promise<string[]> {
    const payments = await this.festival.admin.listOnlinePayments({ cardId });
    return payments.map(({ kind, amount, state }) => `${kind} ${amount} ${state}`);
  }

  async buy({ card }: Guest, amount: number): Promise<void> {
    await this.festival.till.send(this.festival.till.transact(card, "Purchase", amount));
  }

  /** The card's balance after a tap at an online till, and its account's. */
  async balances({ card }: Guest): Promise<[card: number, account: number]> {
    await this.festival.till.tap(card);
    return [card.balance, await this.festival.account(card)];
  }
}

export class SandboxFestival extends OnlineFestival<SandboxGateway> {
  /** A whole online top-up with no fault, up to its webhook. */
  async topUp({ customer }: Guest, amount: number, auto: AutoTopUpRule | null = null): Promise<void> {
    const { body } = await customer.topUp(amount, auto);
    expect(this.gateway.pay(body.checkoutUrl ?? ""), JSON.stringify(body)).toBe(true);
    await this.gateway.deliverWebhooks(this.backend.app);
  }

  totals(): { charged: number; refunded: number } {
    return this.gateway.totals(this.festival.editionId);
  }
}

interface Openers {
  sandbox(edition?: EditionInput): Promise<SandboxFestival>;
  on<Kind extends Gateway>(gateway: Kind, edition?: EditionInput): Promise<OnlineFestival<Kind>>;
  /** The clock of the festival that was opened last, in UTC seconds. */
  now(): number;
}

/** What a test opens is closed after it, and its books are audited. */
export function onlineFestivals(): Openers {
  const opened: TestBackend[] = [];
  const now = (): number => opened.at(-1)?.now ?? 0;
  afterEach(async () => {
    for (const test of opened.splice(0)) {
      const broken = await test.backend.database.query(BROKEN_BOOKS);
      await test.close();
      expect(broken).toEqual([]);
    }
  });
  async function open(gateway: Gateway, edition: EditionInput): Promise<[TestBackend, Festival]> {
    const test = await TestBackend.on(await (await sharedPostgres()).createDatabase(), {
      gateway,
      log: { level: "error" },
    });
    opened.push(test);
    return [test, await test.festival(edition)];
  }
  return {
    now,
    on: async (gateway, edition) => new OnlineFestival(...(await open(gateway, edition)), gateway),
    async sandbox(edition) {
      const gateway = new SandboxGateway({ clock: () => now() * 1000 });
      return new SandboxFestival(...(await open(gateway, edition)), gateway);
    },
  };
}
