import { type CardChange, makeCardId, type Stamp } from "@taptill/card-format";
import {
  type AnswerOf,
  type Assignment,
  type CardInfo,
  type Item,
  itemsTotal,
  type ReplicateAnswer,
  SETTINGS_FORMAT,
  type Settings,
  type SyncAnswer,
  type SyncRequest,
  TERMINAL_API,
  type TerminalRecord,
  type TerminalRoute,
  type Transaction,
  type TransactionType,
  type UploadedEvent,
} from "@taptill/protocol";
import { TestCard } from "./card.ts";

export interface Link {
  fetch: typeof fetch;
  url: string;
  /** Milliseconds. */
  clock(): number;
  hex(bytes: number): string;
}

export interface Answer<Body> {
  readonly status: number;
  readonly body: Body & { error?: string; field?: string; message?: string };
}

export async function postTo<Body>(
  link: Link,
  path: string,
  token: string | null,
  body: unknown,
): Promise<Answer<Body>> {
  const headers = { "content-type": "application/json", ...(token !== null && { authorization: `Bearer ${token}` }) };
  const sent = typeof body === "string" ? body : JSON.stringify(body);
  const answer = await link.fetch(link.url + path, { method: "POST", headers, body: sent });
  return { status: answer.status, body: await answer.json() };
}

export function item(itemNumber: number, kind: Item["kind"], quantity: number, unitPrice: number): Item {
  const plain = { productId: null, vatRate: 8.1, voucher: null, originalItemNumber: null };
  return { itemNumber, kind, productName: `${kind} ${itemNumber}`, quantity, unitPrice, ...plain };
}

/** A finished transaction, and its event as it would be uploaded. */
export interface Sale {
  readonly transaction: Transaction;
  readonly event: UploadedEvent;
}

const CHANGES = { Purchase: "purchase", TopUp: "load", Chargeback: "load", Refund: "refund" } as const;
const ITEM_KINDS = { Purchase: "product", TopUp: "topup", Chargeback: "product", Refund: "refund" } as const;

/** Speaks the terminal's side of the API, and sends only what a test tells it to. */
export class TestTerminal {
  readonly link: Link;
  readonly id: number;
  readonly token: string;
  readonly snapshot = new Map<string, CardInfo>();
  settings: Settings | null;
  mark: { epoch: string; round: number };
  cursor: string | null = null;
  lastNumber = 0;
  #issued = 0;

  constructor(link: Link, assignment: Pick<Assignment, "assignmentId" | "token"> & Partial<Assignment>) {
    this.link = link;
    this.id = assignment.assignmentId;
    this.token = assignment.token;
    this.settings = assignment.settings ?? null;
    this.mark = { epoch: assignment.epoch ?? "", round: 0 };
  }

  /** A successful answer is also checked against the protocol's schema. */
  async call<Route extends TerminalRoute>(route: Route, body: unknown): Promise<Answer<AnswerOf<Route>>> {
    const answer = await postTo<AnswerOf<Route>>(this.link, TERMINAL_API[route].path, this.token, body);
    if (answer.status === 200) TERMINAL_API[route].answer.parse(answer.body);
    return answer;
  }

  async #marked<Route extends TerminalRoute>(route: Route, body: object): Promise<Answer<AnswerOf<Route>>> {
    const answer = await this.call(route, { ...(this.mark.epoch && { mark: this.mark }), ...body });
    if (answer.status !== 200 && answer.status !== 409) throw new Error(`${route}: ${JSON.stringify(answer)}`);
    this.mark = { ...this.mark, round: this.mark.round + 1 };
    return answer;
  }

  #stamp(transactionNumber: number): Stamp {
    return { assignmentId: this.id, transactionNumber, timestamp: Math.floor(this.link.clock() / 1000), keyId: 1 };
  }

  issue(uid = this.link.hex(7)): TestCard {
    return TestCard.issue(makeCardId(this.id, ++this.#issued), uid, this.#stamp(0));
  }

  /** An event that belongs to no transaction. */
  write(card: TestCard, change: CardChange): UploadedEvent {
    return card.write(change, this.#stamp(0));
  }

  transact(card: TestCard, type: TransactionType, worth: number | Item[], changes: Partial<Transaction> = {}): Sale {
    const items = typeof worth === "number" ? [item(1, ITEM_KINDS[type], 1, worth)] : worth;
    const amount = itemsTotal(items);
    const vouchers = items.reduce((bits, { voucher }) => (voucher ? bits | (1 << voucher.number) : bits), 0);
    const transactionNumber = ++this.lastNumber;
    const event = card.write({ kind: CHANGES[type], amount, vouchers }, this.#stamp(transactionNumber));
    const { uid, slot: _, ...plain } = event;
    const transaction: Transaction = {
      ...{ transactionNumber, nonce: this.link.hex(8), type, status: "Committed", time: event.timestamp },
      ...{ uid, cardId: event.cardId, tagTransactionNumber: event.counter, amount, items, event: plain },
      ...{ operatorId: null, supervisorId: null, positionId: this.settings?.position.id ?? 1, shiftId: null },
      ...{
        paymentMethod: type === "TopUp" || type === "Refund" ? "cash" : null,
        original: null,
        abortReason: null,
        taps: [],
      },
      ...changes,
    };
    return { transaction, event };
  }

  handover({ transaction: { transactionNumber, nonce, time } }: Sale, happened: boolean): TerminalRecord {
    return { kind: "handover", time, operatorId: null, transactionNumber, nonce, happened };
  }

  async replicate(...records: (Sale | TerminalRecord)[]): Promise<ReplicateAnswer["results"]> {
    const items = records.map((record, sequence) => ({
      sequence,
      record: "kind" in record ? record : { kind: "transaction", transaction: record.transaction },
    }));
    return (await this.#marked("replicate", { items })).body.results;
  }

  upload(...events: object[]): Promise<Answer<AnswerOf<"reconcile">>> {
    return this.#marked("reconcile", { terminalId: this.id, events });
  }

  /** Replicates the sales, and then uploads their events. */
  async send(...sales: Sale[]): Promise<void> {
    await this.replicate(...sales);
    await this.upload(...sales.map((sale) => sale.event));
  }

  /** Reserves for a sale that was made on a copy of `card`. */
  reserve(card: TestCard, { transaction }: Sale): Promise<Answer<AnswerOf<"reserve">>> {
    const { transactionNumber, nonce, type, amount } = transaction;
    return this.call("reserve", { transactionNumber, nonce, type, amount, card: card.data });
  }

  async info(card: TestCard): Promise<CardInfo> {
    return (await this.call("cardInfo", { card: card.data })).body.info;
  }

  /** A tap while online: the card takes its deliveries, and their events are uploaded. */
  async tap(card: TestCard): Promise<CardInfo> {
    for (const { number, amount } of (await this.info(card)).deliveries) {
      if (number === card.newest.slot.lastDelivery + 1)
        await this.upload(this.write(card, { kind: "delivery", amount }));
    }
    return this.info(card);
  }

  /** One page. */
  async sync(changes: Partial<SyncRequest> = {}): Promise<SyncAnswer> {
    const newestKeyId = this.settings?.keys.macKeys.length ?? 1;
    const request = { cursor: this.cursor, limit: 1000, newestKeyId, backlog: 0, terminalTimeMs: this.link.clock() };
    const { body } = await this.#marked("sync", { ...request, settingsFormat: SETTINGS_FORMAT, ...changes });
    this.mark = { ...this.mark, epoch: body.epoch };
    this.cursor = body.cursor;
    this.settings = body.settings ?? this.settings;
    for (const info of body.cards) this.snapshot.set(info.cardId, info);
    return body;
  }
}
