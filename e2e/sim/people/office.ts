import { type AdminApi, Refusal } from "@taptill/backend";
import type { OfficeAct } from "../auditor/dealings.ts";
import type { Festival } from "../world/festival.ts";
import type { Crowd, Guest } from "./guest.ts";

const CRASH_RISK = 0.02;
const reason = "Simulated";

/** The back office's staff. They keep notes of their own, as they would have their bank's statement. */
export class Office {
  readonly #crowd: Crowd;
  readonly #festival: Festival;
  readonly #lostAssignments: number[] = [];
  readonly #blocked: string[] = [];
  readonly #everBlocked = new Set<string>();
  readonly #refunds = new Map<string, OfficeAct>();
  #requests = 0;

  constructor(crowd: Crowd) {
    this.#crowd = crowd;
    this.#festival = crowd.festival;
  }

  /** Null when the backend refuses. After a crash the very same request is made again. */
  async #ask<Value>(
    work: (admin: AdminApi, common: { editionId: number; requestId: string }) => Promise<Value>,
  ): Promise<Value | null> {
    const { server, editionId } = this.#festival;
    const common = { editionId, requestId: `request-${++this.#requests}` };
    try {
      return (
        (await server.survive("an office request", CRASH_RISK, () => work(server.admin, common))) ??
        (await work(server.admin, common))
      );
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }

  async work(): Promise<void> {
    const { world } = this.#festival;
    const guest = this.#crowd.someHolder();
    if (!guest?.cardId) return;
    const { cardId } = guest;
    const tasks = {
      topUp: () => this.#topUp(cardId),
      chargeBack: () => this.#chargeBack(guest),
      refund: () => this.#refund(cardId),
      payRefunds: () => this.payRefunds(),
      voucher: () => this.#grantVoucher(guest, cardId),
      block: () => this.#block(guest, cardId),
      unblock: () => this.#unblock(this.#blocked.shift()),
      rotateKey: () => this.#rotateKey(),
    };
    const weights = {
      topUp: 25,
      chargeBack: 15,
      refund: 12,
      payRefunds: 10,
      voucher: 18,
      block: 6,
      unblock: 12,
      rotateKey: 4,
    };
    await tasks[world.random.weighted(weights)]();
  }

  async #topUp(cardId: string): Promise<void> {
    const { world, scale } = this.#festival;
    const amount = world.random.between(200, 4000) * scale;
    if (!(await this.#ask((admin, common) => admin.topUpCard({ ...common, cardId, amount, reason })))) return;
    world.auditor.sawOfficeAct("office top-up", cardId, amount, amount);
    world.did("office_top_up");
  }

  async #chargeBack(guest: Guest): Promise<void> {
    const { world } = this.#festival;
    const sale = guest.receipts.shift()?.sale;
    if (sale === undefined) return;
    const { cardId, assignmentId } = sale;
    const chargeback = await this.#ask(async (admin, common) => {
      const listed = await admin.listTransactions({
        editionId: common.editionId,
        cardId,
        assignmentId,
        state: "Committed",
      });
      const purchase = listed.find(({ number, amount }) => number === sale.transactionNumber && amount === sale.amount);
      return purchase !== undefined && admin.chargeBack({ ...common, transactionId: purchase.id, reason });
    });
    if (!chargeback) return;
    world.auditor.sawOfficeAct("office chargeback", cardId, chargeback.amount, chargeback.amount);
    world.did("office_chargeback");
  }

  async #refund(cardId: string): Promise<void> {
    const { world, scale } = this.#festival;
    const amount = world.random.chance(0.3) ? undefined : world.random.between(100, 1500) * scale;
    const refund = await this.#ask((admin, common) =>
      admin.requestRefund({ ...common, cardId, reason, ...(amount && { amount }) }),
    );
    if (refund !== null) await this.noteRefunds(cardId);
  }

  /** Notes the refunds that have just been asked for, here or on the customer page. False when there is none. */
  async noteRefunds(cardId: string): Promise<boolean> {
    const { world, server, editionId } = this.#festival;
    const known = this.#refunds.size;
    const refunds = await server.admin.listRefunds({ editionId, limit: 1000 });
    for (const { serial, createdAt, requested } of refunds.filter((refund) => refund.cardId === cardId)) {
      const name = `${cardId} ${serial} ${createdAt}`;
      if (!this.#refunds.has(name))
        this.#refunds.set(name, world.auditor.sawOfficeAct("refund asked", cardId, -requested, 0));
    }
    return this.#refunds.size > known;
  }

  async payRefunds(): Promise<void> {
    const { world, server, editionId } = this.#festival;
    for (const { cardId, serial, createdAt, amount } of await server.admin.listRefunds({
      editionId,
      status: "payable",
    })) {
      const act = this.#refunds.get(`${cardId} ${serial} ${createdAt}`);
      if (act === undefined) throw new Error(`Nobody has asked for refund ${serial} of card ${cardId}`);
      await server.admin.payOutRefund({ editionId, cardId, serial, reason });
      // A restore forgets that a refund was paid, and the bank's statement does not.
      if (act.moved !== 0) continue;
      act.moved = -(amount ?? 0);
      act.paidAt = world.auditor.custody.now();
      world.say(act.guest, `the office pays out ${amount} for card ${cardId}`);
      world.did("office_refund_paid");
    }
  }

  async #grantVoucher(guest: Guest, cardId: string): Promise<void> {
    const { world, scale } = this.#festival;
    const value = world.random.chance(0.5) ? null : 400 * scale;
    if (!(await this.#ask((admin, common) => admin.grantVoucher({ ...common, cardId, name: "Treat", value })))) return;
    world.auditor.noteVouchers(guest.number, 1);
    world.say(guest.number, `the office gives card ${cardId} a voucher`);
  }

  async #block(guest: Guest, cardId: string): Promise<void> {
    const { world, booths } = this.#festival;
    if (!(await this.#ask((admin, { editionId }) => admin.blockCard({ editionId, cardId, reason })))) return;
    this.#blocked.push(cardId);
    this.#everBlocked.add(cardId);
    world.auditor.noteBlock(cardId, true);
    world.say(guest.number, `the office blocks card ${cardId}`);
    if (booths.some((booth) => !booth.online)) world.struck("block_while_offline", "nobody", cardId);
  }

  async #unblock(cardId: string | undefined): Promise<void> {
    const { world } = this.#festival;
    if (cardId === undefined) return;
    world.auditor.noteBlock(cardId, false);
    // A guest who has since lost this card has had it blocked for a better reason.
    if (!this.#crowd.guests.some((guest) => guest.cardId === cardId && guest.chip !== null && !guest.formatting))
      return;
    await this.#ask((admin, { editionId }) => admin.unblockCard({ editionId, cardId, reason }));
    world.say(world.auditor.guestOf(cardId), `the office unblocks card ${cardId}`);
  }

  async #rotateKey(): Promise<void> {
    const { world, booths } = this.#festival;
    await this.#ask((admin, common) => admin.rotateKey(common));
    world.did("key_rotated");
    if (booths.some((booth) => !booth.online)) world.struck("key_rotated_while_offline", "everybody", "by the office");
  }

  /** Every assignment that the lost computer has had. */
  noteLost(assignmentIds: Iterable<number>): void {
    this.#lostAssignments.push(...assignmentIds);
  }

  /** Also after a restore, which may have forgotten it. */
  async declareLost(): Promise<void> {
    for (const assignmentId of this.#lostAssignments) {
      await this.#ask((admin, { editionId }) => admin.declareLost({ editionId, assignmentId, reason }));
    }
  }

  /** Lifts every block that the office has made, again if a restore has brought it back. */
  async liftBlocks(): Promise<void> {
    for (const cardId of this.#everBlocked) await this.#unblock(cardId);
  }

  /** A guest complains that an old card's balance has not followed. */
  async redoReplacement(cardId: string, newCardId: string): Promise<void> {
    await this.#ask((admin, common) => admin.replaceCard({ ...common, cardId, newCardId, reason }));
  }
}
