import { type Access, type Books, readBooks } from "./books.ts";
import { CardWatch } from "./cards.ts";
import { checkCards } from "./check-cards.ts";
import { checkSales } from "./check-sales.ts";
import { Custody, type Receipt } from "./custody.ts";
import { describe, type OfficeAct, type Sale, type ShownSale, saleName } from "./dealings.ts";
import { History } from "./history.ts";
import { sum } from "./journal.ts";
import { Verdict } from "./verdict.ts";

const SETTLED_STATES = ["Committed", "Aborted", "ReserveExpired"];

/** Refusals that say that the card itself is no good. */
const TURNED_AWAY = ["card_needs_service", "card_locked", "unknown_card", "not_issued", "needs_update"];

/**
 * Keeps its own account of what operators saw, what changed hands and what the chips held, and judges the product by
 * it. Nothing in this folder imports any of the product.
 */
export class Auditor {
  readonly custody = new Custody();
  readonly verdict = new Verdict();
  readonly history: History;
  readonly watch: CardWatch;
  readonly #sales = new Map<string, Sale>();
  readonly #officeActs: OfficeAct[] = [];
  readonly #formats: (Receipt & { readonly guest: number })[] = [];
  readonly #tappedAgain = new Set<string>();
  readonly #blockedSince = new Map<string, number>();
  /** By guest: vouchers granted or given back, less those redeemed. */
  readonly #vouchers = new Map<number, number>();
  readonly #tokens = new Map<number, Set<string>>();

  constructor(nowMs: () => number) {
    this.history = new History(nowMs);
    this.watch = new CardWatch(this.custody, this.history);
  }

  get transactions(): number {
    return this.#sales.size + this.#officeActs.length;
  }

  guestOf(cardId: string): number {
    const card = this.watch.cards.get(cardId);
    if (card === undefined) throw new Error(`No chip has held card ${cardId}`);
    return card.guest;
  }

  recall(sale: ShownSale): Sale | undefined {
    return this.#sales.get(saleName(sale));
  }

  sawSale(terminal: string, shown: ShownSale, facts: Pick<Sale, "shown" | "happened" | "merchant" | "fee">): Sale {
    const { assignmentId, transactionNumber, type, cardId, time, amount } = shown;
    const guest = this.guestOf(cardId);
    const record = this.custody.receipt(terminal);
    const sale = { assignmentId, transactionNumber, type, cardId, time, amount, ...facts, guest, record, answers: [] };
    this.#sales.set(saleName(sale), sale);
    const hands = facts.shown === "unknown" ? `; ${facts.happened ? "it" : "nothing"} changed hands` : "";
    this.history.add(guest, `${terminal} shows ${describe(sale)} as ${facts.shown}${hands}`);
    return sale;
  }

  /** Call it when a sale begins: a block that arrives in the middle of one is too late for it. */
  mustRefuse(terminal: string, cardId: string): boolean {
    const since = this.#blockedSince.get(cardId);
    return since !== undefined && this.custody.hasHeard(terminal, since);
  }

  noteBlock(cardId: string, blocked: boolean): void {
    if (blocked) this.#blockedSince.set(cardId, this.custody.now());
    else this.#blockedSince.delete(cardId);
  }

  /** A positive count grants vouchers, and a negative one redeems them. */
  noteVouchers(guest: number, count: number): void {
    const left = (this.#vouchers.get(guest) ?? 0) + count;
    this.#vouchers.set(guest, Math.max(left, 0));
    const cards = [...this.watch.cards.values()].filter((card) => card.guest === guest);
    // A replaced card and its successor are two cards to a till that is offline.
    if (left < 0 && cards.length === 1 && !cards[0]?.tampered) {
      this.verdict.fail("booked_once", guest, "A voucher was redeemed twice");
    }
  }

  sawOfficeAct(what: string, cardId: string, asked: number, moved: number): OfficeAct {
    const act = { guest: this.guestOf(cardId), cardId, asked, moved, moment: this.custody.now() };
    this.#officeActs.push(act);
    this.history.add(act.guest, `${what}: ${asked} for card ${cardId}`);
    return act;
  }

  /** A terminal has refused a chip that carries a card in use. */
  sawRefusal(terminal: string, uid: string, refusal: string): void {
    const card = this.watch.lastOn(uid);
    if (card === null || !TURNED_AWAY.includes(refusal)) return;
    if (card.tampered) {
      // With its header edited, it is a stranger's card to a terminal that has never heard of the chip.
      if (refusal !== "unknown_card" && refusal !== "not_issued") card.refusedBy.push(this.custody.receipt(terminal));
    } else if (card.ruined) this.verdict.excuse("weak_bits_rebuild");
    else this.verdict.fail("honest_cards_work", card.guest, `Card ${card.cardId} was refused: ${refusal}`);
  }

  /** Any answer of the backend to a terminal. It is where keys and assignment ids are given out. */
  overhear(body: string): void {
    if (!body.includes('"macKeys"')) return;
    const { settings, assignmentId, token } = JSON.parse(body);
    for (const { id, key } of settings.keys.macKeys) this.watch.keys.add(id, key);
    if (token !== undefined) this.#tokens.set(assignmentId, (this.#tokens.get(assignmentId) ?? new Set()).add(token));
  }

  /** A guest has a new card, and the backend does not know that it replaces this one. */
  async sawComplaint(cardId: string, access: Pick<Access, "query">): Promise<void> {
    const guest = this.guestOf(cardId);
    const conflicts = await access.query<{ card_id: string }>(
      "select card_id from review_items where kind = 'replacement_conflict'",
    );
    const inReview = conflicts.some((item) => this.watch.cards.get(item.card_id)?.guest === guest);
    const recordLost = this.#formats.some((format) => format.guest === guest && !this.custody.survives(format));
    this.history.add(guest, `the guest complains that the balance of card ${cardId} has not followed`);
    if (inReview || recordLost) this.verdict.excuse("replacement_redone");
    else
      this.verdict.fail("card_equals_account", guest, `Card ${cardId} was replaced, and its account was left behind`);
  }

  /** With everything synced, a station does not know the card that a guest has lost. */
  sawUnheardOf(cardId: string): void {
    const guest = this.guestOf(cardId);
    const witnesses = [...(this.watch.cards.get(cardId)?.events.values() ?? [])].flatMap((event) => event.witnesses);
    if (witnesses.some((witness) => this.custody.survives(witness))) {
      this.verdict.fail("honest_cards_work", guest, `No station can find card ${cardId}`);
    }
    this.#formats.push(...witnesses.map((witness) => ({ ...witness, guest })));
  }

  /** A station has tried to give this guest a card in place of another. */
  noteReplacement(terminal: string, guest: number): void {
    this.#formats.push({ ...this.custody.receipt(terminal), guest });
  }

  /** After a card's last tap: the delivery with this number was waiting for it. */
  checkDelivered(uid: string, cardId: string, number: number): void {
    const card = this.watch.on(uid);
    if (card?.cardId !== cardId || card.latest.lastDelivery >= number) return;
    this.verdict.fail(
      "card_equals_account",
      card.guest,
      `Card ${cardId} did not get delivery ${number} at its last tap`,
    );
  }

  noteLastTap(uid: string): void {
    const card = this.watch.lastOn(uid);
    if (card) this.#tappedAgain.add(card.cardId);
  }

  /** Once everything has synced and each card has been tapped once more. */
  async auditOutcomes(access: Access): Promise<void> {
    const { transactions, cards, findings } = await readBooks(access);
    for (const { id, state, type, assignmentId, number, cardId } of transactions) {
      if (SETTLED_STATES.includes(state)) continue;
      const gone = !this.#tappedAgain.has(cardId) && cards.get(cardId)?.retiredAt === null;
      const inReview = findings.some(({ kind, transactionId }) => kind === "unknown_outcome" && transactionId === id);
      const sale = [...this.#sales.values()].find(
        (one) => one.assignmentId === assignmentId && one.transactionNumber === number && one.cardId === cardId,
      );
      const answerLost = !this.#tappedAgain.has(cardId) && !sale?.answers.some((one) => this.custody.survives(one));
      if (inReview && (gone || answerLost)) this.verdict.excuse(gone ? "never_tapped_again" : "answer_lost_with_disk");
      else {
        const message = `${type} ${assignmentId}-${number} on card ${cardId} is still ${state}`;
        this.verdict.fail("nothing_unknown", this.watch.cards.get(cardId)?.guest ?? null, message);
      }
    }
  }

  /** Once the deliveries that those taps gave rise to have been collected too. Gives the digest of the run. */
  async auditBooks(access: Access): Promise<string> {
    const books = await readBooks(access);
    this.#checkPostings(books);
    this.#checkIds(books);
    const { watch, custody, verdict } = this;
    const dealings = { sales: [...this.#sales.values()], officeActs: this.#officeActs };
    const evidence = { books, watch, custody, verdict, tappedAgain: this.#tappedAgain, ...dealings };
    checkCards(evidence, checkSales(evidence));
    for (const { kind, cardId, evidence } of books.findings) {
      const guest = watch.cards.get(cardId ?? "")?.guest ?? "nobody";
      this.history.add(guest, `in review: ${kind} on ${cardId ?? "no card"}, ${JSON.stringify(evidence)}`);
    }
    return this.history.digest(books.text);
  }

  #checkPostings({ entries, balances, transactions }: Books): void {
    const booked = new Set(transactions.filter(({ state }) => state === "Committed").map(({ id }) => id));
    for (const { id, postings } of entries.values()) {
      const total = sum(postings.values(), (amount) => amount);
      if (total !== 0) this.verdict.fail("postings_balance", null, `The postings of transaction ${id} sum to ${total}`);
      if (!booked.has(id))
        this.verdict.fail("booked_once", null, `Transaction ${id} has postings, and is not committed`);
    }
    for (const [account, balance] of balances) {
      const [kind, cardId = ""] = account.split(":");
      if (kind !== "customer" || this.watch.cards.has(cardId)) continue;
      this.verdict.fail(
        "card_equals_account",
        null,
        `Account ${account} holds ${balance}, and no chip has held that card`,
      );
    }
  }

  #checkIds({ findings }: Books): void {
    for (const cardId of this.watch.repeatedIds) {
      this.verdict.fail("ids_unique", this.guestOf(cardId), `Card id ${cardId} was given to two chips`);
    }
    for (const [id, tokens] of this.#tokens) {
      const noticed = findings.some(
        (one) => one.assignmentId === id && one.evidence.reason === "assignment_id_given_twice",
      );
      if (tokens.size > 1 && !noticed) this.verdict.fail("ids_unique", null, `Assignment id ${id} was given out twice`);
    }
  }
}
