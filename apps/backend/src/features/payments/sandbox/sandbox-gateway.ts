import { randomBytes } from "node:crypto";
import type { Answer } from "@taptill/contract/office";
import type { FastifyInstance } from "fastify";
import { type Clock, type Random, randomHex, secondsNow } from "../../../platform/context.ts";
import { StartError } from "../../../platform/errors.ts";
import {
  CHECKOUT_LIFE_SECONDS,
  type Failure,
  type Gateway,
  type Notice,
  type Order,
  type Report,
  WEBHOOK_PATH,
} from "../../../platform/gateway.ts";
import { readSigned, sign } from "../../../platform/signing.ts";

const FORMAT = 1;
const WEBHOOK_FORMAT = "sandbox1";
const KEY_LIFE_SECONDS = 86_400;

export type SandboxCall = "send" | "find" | "cancel" | "notices";

/**
 * `late` is a request held up on its way: the call fails, and it arrives at `catchUp`. `pending` is accepted at once
 * and concluded at `catchUp`. Those two and `decline` only strike a `send`. No fault waits on a real timer.
 */
export type SandboxFault = "error_before" | "error_after" | "silence" | "late" | "pending" | "decline";

/** `pay_once` pays with a method that declines every later charge. */
export const SANDBOX_CHOICES = ["pay", "pay_once", "decline"] as const;
export type SandboxChoice = (typeof SANDBOX_CHOICES)[number];

export interface SandboxRecord {
  readonly reference: string;
  readonly order: Order;
  readonly receivedAt: number;
  status: Answer;
  failure?: Failure;
  method?: SandboxChoice;
  /** The method that this payment saved can no longer be charged. */
  detached?: true;
}

interface State {
  readonly format: number;
  readonly secret: string;
  readonly records: SandboxRecord[];
  readonly events: { readonly time: number; readonly notice: Notice }[];
}

export interface SandboxOptions {
  readonly clock?: Clock | undefined;
  readonly random?: Random | undefined;
  /** The text that `save` was last given. */
  readonly saved?: string | undefined;
  readonly save?: ((text: string) => void) | undefined;
}

/** A gateway that moves no money, for the demo and the simulator. It keeps books of its own, as a real one does. */
export class SandboxGateway implements Gateway {
  readonly name = "sandbox";
  readonly test = true;
  /** Asked before each call but `detach`, on which no money depends. */
  fault: (call: SandboxCall) => SandboxFault | null = () => null;
  readonly #sources: { clock: Clock; random: Random };
  readonly #save: ((text: string) => void) | undefined;
  readonly #state: State;
  readonly #late: Order[] = [];
  readonly #webhooks: Notice[] = [];

  constructor({ clock = Date.now, random = randomBytes, saved, save }: SandboxOptions = {}) {
    this.#sources = { clock, random };
    this.#save = save;
    const empty = { format: FORMAT, secret: randomHex({ random }, 16), records: [], events: [] };
    this.#state = saved === undefined ? empty : JSON.parse(saved);
    if (this.#state.format !== FORMAT) throw new StartError("The sandbox gateway's file is from a newer Taptill.");
  }

  /** Every order that has arrived, oldest first. */
  get records(): readonly Readonly<SandboxRecord>[] {
    this.#expire();
    return this.#state.records;
  }

  /** What has really been charged and refunded. */
  totals(editionId: number, cardId?: string): { charged: number; refunded: number } {
    const totals = { charged: 0, refunded: 0 };
    for (const { order, status } of this.records) {
      if (status !== "succeeded" || order.editionId !== editionId || order.cardId !== (cardId ?? order.cardId))
        continue;
      totals[order.kind === "refund" ? "refunded" : "charged"] += order.amount;
    }
    return totals;
  }

  #stored(): void {
    this.#save?.(JSON.stringify(this.#state));
  }

  #announce(notice: Notice): void {
    this.#state.events.push({ time: secondsNow(this.#sources), notice });
    this.#webhooks.push(notice);
    this.#stored();
  }

  #conclude(record: SandboxRecord, failure: Failure | null): void {
    record.status = failure === null ? "succeeded" : "failed";
    if (failure !== null) record.failure = failure;
    this.#announce({ kind: "changed", label: record.order.label, reference: record.reference, answer: record.status });
  }

  #expire(): void {
    const oldest = secondsNow(this.#sources) - CHECKOUT_LIFE_SECONDS;
    for (const record of this.#state.records) {
      const { order, status } = record;
      if (order.kind === "top_up" && status === "pending" && order.createdAt <= oldest)
        this.#conclude(record, "expired");
    }
  }

  #record(reference: string): SandboxRecord | undefined {
    this.#expire();
    return this.#state.records.find((record) => record.reference === reference);
  }

  #judge({ order }: SandboxRecord): Failure | null {
    if (order.kind === "auto_top_up") {
      const consent = this.#record(order.method);
      return consent?.method === "pay" && !consent.detached ? null : "declined";
    }
    if (order.kind !== "refund") return null;
    const payment = this.#record(order.payment);
    const asked = this.#state.records
      .filter((one) => one.order.kind === "refund" && one.order.payment === order.payment && one.status !== "failed")
      .reduce((sum, one) => sum + one.order.amount, 0);
    return payment?.status === "succeeded" && asked <= payment.order.amount ? null : "refused";
  }

  #receive(order: Order, fault: SandboxFault | null): SandboxRecord {
    const now = secondsNow(this.#sources);
    this.#expire();
    const earlier = this.#state.records.findLast((record) => record.order.id === order.id);
    if (earlier !== undefined && now < earlier.receivedAt + KEY_LIFE_SECONDS) return earlier;
    const reference = `sandbox_${randomHex(this.#sources, 16)}`;
    const record: SandboxRecord = { reference, order, receivedAt: now, status: "pending" };
    this.#state.records.push(record);
    if (fault === "decline") this.#conclude(record, "declined");
    else if (order.kind !== "top_up" && fault !== "pending") this.#conclude(record, this.#judge(record));
    else if (order.kind === "refund")
      this.#announce({ kind: "changed", label: order.label, reference, answer: "pending" });
    else this.#stored();
    return record;
  }

  #call<Result>(call: SandboxCall, work: (fault: SandboxFault | null) => Result): Result {
    const fault = this.fault(call);
    if (fault === "error_before") throw new Error("Sandbox error");
    if (fault === "silence") throw new Error("Sandbox timeout");
    const result = work(fault);
    if (fault === "error_after") throw new Error("Sandbox error");
    return result;
  }

  step(): number {
    return 1;
  }

  async send(order: Order): Promise<Report> {
    return this.#call("send", (fault) => {
      if (fault !== "late") return reportOf(this.#receive(order, fault));
      this.#late.push(order);
      throw new Error("Sandbox timeout");
    });
  }

  async find({ id, reference }: Parameters<Gateway["find"]>[0]): Promise<Report | null> {
    return this.#call("find", () => {
      const record = reference === null ? this.records.find(({ order }) => order.id === id) : this.#record(reference);
      return record === undefined ? null : reportOf(record);
    });
  }

  async cancel(reference: string): Promise<void> {
    this.#call("cancel", () => {
      const record = this.#record(reference);
      if (record?.status === "pending" && record.order.kind === "top_up") this.#conclude(record, "expired");
    });
  }

  async detach(method: string): Promise<void> {
    const record = this.#state.records.find(({ reference }) => reference === method);
    if (record === undefined) return;
    record.detached = true;
    this.#stored();
  }

  async notices(from: number, to: number): Promise<Notice[]> {
    return this.#call("notices", () => {
      this.#expire();
      return this.#state.events.filter(({ time }) => time >= from && time <= to).map(({ notice }) => notice);
    });
  }

  readWebhook(body: Buffer): Notice | "forged" {
    return readSigned<Notice>(this.#state.secret, WEBHOOK_FORMAT, body.toString()) ?? "forged";
  }

  /** The customer at a checkout, named by its address or its reference. False when it is not open. */
  pay(checkout: string, choice: SandboxChoice = "pay"): boolean {
    const record = this.#record(checkout.slice(checkout.indexOf("#") + 1));
    if (record?.status !== "pending" || record.order.kind !== "top_up") return false;
    record.method = choice;
    this.#conclude(record, choice === "decline" ? "declined" : null);
    return true;
  }

  /** Late requests arrive, and pending charges and refunds are concluded. */
  catchUp(): void {
    for (const order of this.#late.splice(0)) this.#receive(order, null);
    for (const record of this.#state.records) {
      if (record.status === "pending" && record.order.kind !== "top_up") this.#conclude(record, this.#judge(record));
    }
  }

  /** The customer's bank sends a refund back, which can happen days after it succeeded. */
  failRefund(reference: string): void {
    const record = this.#record(reference);
    if (record?.order.kind === "refund") this.#conclude(record, "declined");
  }

  dispute(payment: string): void {
    this.#announce({ kind: "taken_back", payment, reference: `sandbox_${randomHex(this.#sources, 16)}` });
  }

  /** Sends each waiting webhook `copies` times. One that is refused waits for the next call. */
  async deliverWebhooks(app: Pick<FastifyInstance, "inject">, copies: () => number = () => 1): Promise<void> {
    for (const notice of this.#webhooks.splice(0)) {
      const payload = sign(this.#state.secret, WEBHOOK_FORMAT, notice);
      let refused = false;
      for (let left = copies(); left > 0; left--) {
        refused = (await app.inject({ method: "POST", url: WEBHOOK_PATH, payload })).statusCode !== 200;
      }
      if (refused) this.#webhooks.push(notice);
    }
  }
}

function reportOf({ reference, order, status, failure }: SandboxRecord): Report {
  const report = { answer: status, reference, amount: order.amount, failure };
  if (order.kind === "refund") return report;
  if (status === "succeeded") {
    const method = order.kind === "top_up" && order.saveMethod ? reference : undefined;
    return { ...report, payment: reference, methodName: "Sandbox 4242", method };
  }
  // The customer page shows the checkout too.
  const open = status === "pending" && order.kind === "top_up";
  return open ? { ...report, checkoutUrl: new URL(`#${reference}`, order.returnUrl).href } : report;
}
