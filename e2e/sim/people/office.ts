import { type AdminApi, Refusal } from "@taptill/backend";
import type { Sale } from "@taptill/tx-engine";
import type { OfficeAct } from "../auditor/dealings.ts";
import type { Festival } from "../world/festival.ts";
import type { Crowd, Guest } from "./guest.ts";

const CRASH_RISK = 0.02;
const reason = "Simulated";

interface RefundName {
  readonly cardId: string;
  readonly serial: number;
  readonly createdAt: number;
}

/** A restored backend uses a serial twice. */
function nameOf({ cardId, serial, createdAt }: RefundName): string {
  return `${cardId} ${serial} ${createdAt}`;
}

/** The back office's staff. They keep notes of their own, as they would have their bank's statement. */
export class Office {
  readonly #crowd: Crowd;
  readonly #festival: Festival;
  readonly #lostAssignments: number[] = [];
  readonly #blocked: string[] = [];
  readonly #everBlocked = new Set<string>();
  readonly #refunds = new Map<string, OfficeAct>();
  /** What has moved money, and how to do it again. That gives false when the backend refuses. */
  readonly #redos = new Map<OfficeAct, () => Promise<boolean>>();
  /** The edition's epoch, as the last restore left it. */
  #restoredEpoch: string | null = null;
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
    const { world, scale } = this.#festival;
    const { random } = world;
    if (random.chance(0.3)) await this.redoErased();
    const guest = this.#crowd.someHolder();
    if (!guest?.cardId) return;
    const { cardId } = guest;
    const tasks = {
      topUp: () => this.#topUp(cardId, random.between(200, 4000) * scale),
      chargeBack: () => this.#chargeBack(guest.receipts.shift()?.sale),
      refund: () => this.#refund(cardId, random.chance(0.3) ? undefined : random.between(100, 1500) * scale),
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
    await tasks[random.weighted(weights)]();
  }

  /** Half of the restores are declared, as `taptill restore` does. The backend has to notice the others. */
  async noteRestore(): Promise<void> {
    const { world, server, editionId } = this.#festival;
    this.#restoredEpoch = (await server.admin.getEdition({ editionId })).epoch;
    if (world.random.chance(0.5)) await server.admin.declareRestore({ editionId, reason });
  }

  /** No terminal can show a restore if none has synced since the backup. */
  async declareUnnoticedRestore(): Promise<void> {
    const { server, editionId } = this.#festival;
    if (await this.#isRestoreUnnoticed()) await server.admin.declareRestore({ editionId, reason });
  }

  async #isRestoreUnnoticed(): Promise<boolean> {
    const { server, editionId } = this.#festival;
    return (await server.admin.getEdition({ editionId })).epoch === this.#restoredEpoch;
  }

  /** Once the recovery from a restore has ended, does again what that has undone. */
  async redoErased(): Promise<void> {
    const { world, server, editionId } = this.#festival;
    const erased = [...this.#redos].filter(([act]) => !act.redone && world.auditor.custody.erased(act.moment));
    if (erased.length === 0) return;
    const { epoch, recoveringSince } = await server.admin.getEdition({ editionId });
    if (epoch === this.#restoredEpoch || recoveringSince !== null) return;
    for (const [act, redo] of erased) {
      act.redone = await redo();
      if (!act.redone) continue;
      world.say(act.guest, "that was done again, after the restore");
      world.did("office_act_redone");
    }
  }

  async #topUp(cardId: string, amount: number): Promise<boolean> {
    const { world } = this.#festival;
    if (!(await this.#ask((admin, common) => admin.topUpCard({ ...common, cardId, amount, reason })))) return false;
    const act = world.auditor.sawOfficeAct("office top-up", cardId, amount, amount);
    this.#redos.set(act, () => this.#topUp(cardId, amount));
    world.did("office_top_up");
    return true;
  }

  async #chargeBack(sale: Sale | undefined): Promise<boolean> {
    const { world } = this.#festival;
    if (sale === undefined) return false;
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
    if (!chargeback) return false;
    const act = world.auditor.sawOfficeAct("office chargeback", cardId, chargeback.amount, chargeback.amount);
    this.#redos.set(act, () => this.#chargeBack(sale));
    world.did("office_chargeback");
    return true;
  }

  async #refund(cardId: string, amount: number | undefined): Promise<boolean> {
    const refund = await this.#ask((admin, common) =>
      admin.requestRefund({ ...common, cardId, reason, ...(amount && { amount }) }),
    );
    if (refund === null) return false;
    await this.noteRefunds(cardId);
    const act = this.#actFor(refund);
    this.#redos.set(act, () => this.#refund(cardId, -(act.moved || act.asked)));
    return true;
  }

  /** Notes the refunds that have just been asked for, here or on the customer page. False when there is none. */
  async noteRefunds(cardId: string): Promise<boolean> {
    const { world, server, editionId } = this.#festival;
    const known = this.#refunds.size;
    for (const refund of await server.admin.listRefunds({ editionId, limit: 1000 })) {
      if (refund.cardId !== cardId || this.#refunds.has(nameOf(refund))) continue;
      this.#refunds.set(nameOf(refund), world.auditor.sawOfficeAct("refund asked", cardId, -refund.requested, 0));
    }
    return this.#refunds.size > known;
  }

  #actFor(refund: RefundName): OfficeAct {
    const act = this.#refunds.get(nameOf(refund));
    if (act === undefined) throw new Error(`Nobody has asked for refund ${refund.serial} of card ${refund.cardId}`);
    return act;
  }

  /** Checks each held refund against the bank's statement, and pays each payable one with no such check. */
  async payRefunds(): Promise<void> {
    const { world, server, editionId } = this.#festival;
    const { admin } = server;
    // Until the backend knows of a restore, it cannot hold what it may have forgotten.
    if (await this.#isRestoreUnnoticed()) return;
    for (const refund of await admin.listRefunds({ editionId, status: "held" })) {
      const named = { editionId, cardId: refund.cardId, serial: refund.serial, reason };
      if (this.#actFor(refund).moved !== 0) await admin.payOutRefund(named);
      else
        await admin.confirmRefundUnpaid(named).catch((error: unknown) => {
          if (error instanceof Refusal) return admin.returnRefund(named);
          throw error;
        });
      world.did("held_refund_checked");
    }
    for (const refund of await admin.listRefunds({ editionId, status: "payable" })) {
      const { cardId, serial, amount } = refund;
      const act = this.#actFor(refund);
      await admin.payOutRefund({ editionId, cardId, serial, reason });
      act.moved -= amount ?? 0;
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
