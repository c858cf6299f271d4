import type { IncomingHttpHeaders } from "node:http";
import type { Currency } from "@taptill/protocol";
import Stripe from "stripe";
import { StartError } from "../../../platform/errors.ts";
import {
  CHECKOUT_LIFE_SECONDS,
  type Gateway,
  type Notice,
  type Order,
  type Report,
} from "../../../platform/gateway.ts";
import { stripeStep, toStripe } from "./amounts.ts";
import {
  DISPUTES_WON,
  EVENT_TYPES,
  intentReport,
  isForeignRefund,
  noticeOf,
  refundReport,
  sessionReport,
  splitMethod,
} from "./reports.ts";

const TIMEOUT_MS = 10_000;
const WEBHOOK_TOLERANCE_SECONDS = 300;
/** How far Stripe's clock may be from ours, in a search by time. */
const CLOCK_MARGIN_SECONDS = 600;
const PAGE = { limit: 100 };
const WITH_INTENT = { expand: ["payment_intent.payment_method"] };
const WITH_METHOD = { expand: ["payment_method"] };

const REFUSED: Report = { answer: "failed", failure: "refused", reference: null, amount: null };

/** At half a second a call this is 16 calls a second, under the 25 that Stripe allows a test account. */
const CALLS_AT_ONCE = 8;

/** These confirm a payment after hours or days, and a guest at a bar needs the money now. */
const SLOW_METHODS = [
  "acss_debit",
  "au_becs_debit",
  "bacs_debit",
  "boleto",
  "customer_balance",
  "konbini",
  "multibanco",
  "nz_bank_account",
  "oxxo",
  "sepa_debit",
  "sofort",
  "us_bank_account",
];

const AMOUNT_ERRORS = ["amount_too_small", "amount_too_large"];

export interface StripeOptions {
  readonly secretKey: string;
  readonly webhookSecret: string;
  /** Another server than Stripe's. */
  readonly server?: { readonly protocol: "http" | "https"; readonly host: string; readonly port: number };
  readonly timeoutMs?: number;
}

type Wanted = Parameters<Gateway["find"]>[0];

/** Stripe's messages can quote a key or a customer's data, so only its codes are passed on. */
async function withoutSecrets<Result>(call: Promise<Result>): Promise<Result> {
  try {
    return await call;
  } catch (error) {
    if (!(error instanceof Stripe.errors.StripeError)) throw error;
    throw new Error([error.type, error.statusCode, error.code, error.requestId].filter(Boolean).join(" "));
  }
}

/** Some refusals have no code, and only their message says what to mend. Keys and e-mail addresses are taken out. */
function refusalOf({ code = "", param, message }: Stripe.errors.StripeError): Report {
  const said = message.replace(/\b([srp]k|whsec)_\S+|\S+@\S+/g, "(hidden)");
  const detail = [code, param, said].filter(Boolean).join(": ");
  return { ...REFUSED, failure: AMOUNT_ERRORS.includes(code) ? "refused" : "rejected", detail };
}

async function search<Item extends { metadata: Stripe.Metadata | null }>(
  items: AsyncIterable<Item>,
  id: string,
): Promise<Item | null> {
  for await (const item of items) if (item.metadata?.taptill_order === id) return item;
  return null;
}

export class StripeGateway implements Gateway {
  readonly name: string;
  readonly test: boolean;
  readonly step = stripeStep;
  readonly callsAtOnce = CALLS_AT_ONCE;
  readonly #stripe: Stripe;
  readonly #webhookSecret: string;

  constructor({ secretKey, webhookSecret, server, timeoutMs = TIMEOUT_MS }: StripeOptions) {
    const mode = /^[sr]k_(live|test)_\w+$/.exec(secretKey)?.[1];
    if (mode === undefined) throw new StartError("Stripe's secret key starts with sk_ or rk_, and has no spaces.");
    if (!/^whsec_\S+$/.test(webhookSecret)) throw new StartError("Stripe's webhook secret starts with whsec_.");
    this.test = mode === "test";
    this.name = this.test ? "stripe-test" : "stripe";
    this.#webhookSecret = webhookSecret;
    // The background checks retry. Unlike the SDK's retries they outlive the process.
    this.#stripe = new Stripe(secretKey, { ...server, timeout: timeoutMs, maxNetworkRetries: 0, telemetry: false });
  }

  async #create(order: Order, amount: number): Promise<Report> {
    const { description, currency } = order;
    const metadata = { taptill_order: order.id, taptill_label: order.label };
    const once = { idempotencyKey: `taptill-${order.id}` };
    const code = currency.code.toLowerCase();
    if (order.kind === "refund") {
      const refund = await this.#stripe.refunds.create({ payment_intent: order.payment, amount, metadata }, once);
      return refundReport(refund, currency);
    }
    if (order.kind === "auto_top_up") {
      const intent: Stripe.PaymentIntentCreateParams = {
        ...{ amount, currency: code, description, metadata, ...splitMethod(order.method), ...WITH_METHOD },
        allowed_payment_method_types: ["card"],
        confirm: true,
        off_session: true,
      };
      return intentReport(await this.#stripe.paymentIntents.create(intent, once), currency);
    }
    const session: Stripe.Checkout.SessionCreateParams = {
      mode: "payment",
      metadata,
      locale: order.language,
      line_items: [
        { quantity: 1, price_data: { currency: code, unit_amount: amount, product_data: { name: description } } },
      ],
      // The card is loaded in the edition's currency, so the payment is never converted.
      adaptive_pricing: { enabled: false },
      // Some accounts have Stripe as the seller by default, which adds tax and rejects this checkout.
      managed_payments: { enabled: false },
      expires_at: order.createdAt + CHECKOUT_LIFE_SECONDS,
      success_url: order.returnUrl,
      cancel_url: order.returnUrl,
      payment_intent_data: { description, ...(order.saveMethod && { setup_future_usage: "off_session" }) },
      ...(order.saveMethod
        ? { customer_creation: "always", allowed_payment_method_types: ["card"] }
        : { excluded_payment_method_types: SLOW_METHODS }),
      ...WITH_INTENT,
    };
    return sessionReport(await this.#stripe.checkout.sessions.create(session, once), currency);
  }

  async #send(order: Order): Promise<Report> {
    const amount = toStripe(order.amount, order.currency);
    if (amount === null) return REFUSED;
    try {
      return await this.#create(order, amount);
    } catch (error) {
      const { StripeCardError, StripeInvalidRequestError } = Stripe.errors;
      if (error instanceof StripeCardError && error.payment_intent && order.kind === "auto_top_up") {
        return intentReport(error.payment_intent, order.currency);
      }
      const rejected = error instanceof StripeInvalidRequestError && error.statusCode === 400;
      if (!rejected && !(error instanceof StripeCardError)) throw error;
      // Stripe has judged this request. That is a no only if no earlier copy of it got through.
      return (await this.#find({ ...order, reference: null })) ?? refusalOf(error);
    }
  }

  async #retrieve({ kind, currency }: Wanted, reference: string): Promise<Report> {
    const { checkout, paymentIntents, refunds } = this.#stripe;
    if (kind === "top_up") return sessionReport(await checkout.sessions.retrieve(reference, WITH_INTENT), currency);
    if (kind === "refund") return refundReport(await refunds.retrieve(reference), currency);
    return intentReport(await paymentIntents.retrieve(reference, WITH_METHOD), currency);
  }

  /** Goes through lists, which are up to date, and not through Stripe's search, which lags. */
  #candidates(order: Wanted & { reference: null }): AsyncIterable<{ id: string; metadata: Stripe.Metadata | null }> {
    const { checkout, paymentIntents, refunds } = this.#stripe;
    if (order.kind === "refund") return refunds.list({ payment_intent: order.payment, ...PAGE });
    if (order.kind === "auto_top_up") {
      return paymentIntents.list({ customer: splitMethod(order.method).customer, ...PAGE });
    }
    const created = { gte: order.createdAt - CLOCK_MARGIN_SECONDS, lte: order.createdAt + CHECKOUT_LIFE_SECONDS };
    return checkout.sessions.list({ created, ...PAGE });
  }

  async #find(order: Wanted): Promise<Report | null> {
    if (order.reference !== null) return this.#retrieve(order, order.reference);
    const found = await search(this.#candidates(order), order.id);
    return found && this.#retrieve(order, found.id);
  }

  async #notices(from: number, to: number): Promise<Notice[]> {
    const notices: Notice[] = [];
    const events = this.#stripe.events.list({ created: { gte: from, lte: to }, types: [...EVENT_TYPES], ...PAGE });
    for await (const event of events) {
      const notice = noticeOf(event);
      if (notice !== null) notices.push(notice);
    }
    return notices.reverse();
  }

  async #detach(method: string): Promise<void> {
    try {
      await this.#stripe.paymentMethods.detach(splitMethod(method).payment_method);
    } catch (error) {
      // Stripe refuses a method that is attached to nobody, or that it does not have.
      const refused = error instanceof Stripe.errors.StripeInvalidRequestError;
      if (!refused || (error.statusCode !== 400 && error.statusCode !== 404)) throw error;
    }
  }

  async #takenBack(payment: string, currency: Currency): Promise<number> {
    const { refunds, disputes } = this.#stripe;
    const ofPayment = { payment_intent: payment, ...PAGE };
    let total = 0;
    for await (const refund of refunds.list(ofPayment)) if (isForeignRefund(refund)) total += refund.amount;
    for await (const dispute of disputes.list(ofPayment))
      if (!DISPUTES_WON.includes(dispute.status)) total += dispute.amount;
    // A dashboard can refund a fraction of our smallest unit, which then counts as a whole one.
    const unit = (toStripe(stripeStep(currency), currency) ?? 1) / stripeStep(currency);
    return Math.ceil(total / unit);
  }

  takenBack(payment: string, currency: Currency): Promise<number> {
    return withoutSecrets(this.#takenBack(payment, currency));
  }

  send(order: Order): Promise<Report> {
    return withoutSecrets(this.#send(order));
  }

  find(order: Wanted): Promise<Report | null> {
    return withoutSecrets(this.#find(order));
  }

  async cancel(reference: string): Promise<void> {
    await withoutSecrets(this.#stripe.checkout.sessions.expire(reference));
  }

  detach(method: string): Promise<void> {
    return withoutSecrets(this.#detach(method));
  }

  notices(from: number, to: number): Promise<Notice[]> {
    return withoutSecrets(this.#notices(from, to));
  }

  readWebhook(body: Buffer, headers: IncomingHttpHeaders, nowMs: number): Notice | "forged" | null {
    const signature = headers["stripe-signature"] ?? "";
    let event: Stripe.Event;
    try {
      const { webhooks } = this.#stripe;
      event = webhooks.constructEvent(
        body,
        signature,
        this.#webhookSecret,
        WEBHOOK_TOLERANCE_SECONDS,
        undefined,
        nowMs,
      );
    } catch {
      return "forged";
    }
    return event.livemode === this.test ? null : noticeOf(event);
  }
}
