import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { StripeGateway } from "../src/features/payments/stripe/stripe-gateway.ts";

const SECRET_KEY = "sk_test_loopback";
const WEBHOOK_SECRET = "whsec_loopback";
const KEY_LIFE_SECONDS = 86_400;
/** Far below what the SDK asks for, so that a search has to turn pages. */
const PAGE_SIZE = 3;

type StripeObject = { id: string; object: string; created: number } & Record<string, unknown>;
type Params = Record<string, string>;
type Reply = readonly [status: number, body: unknown];

export interface StripeCall {
  readonly method: string;
  readonly path: string;
  readonly params: Params;
  readonly key: string | undefined;
}

/**
 * A number is a status sent before any work. After the work, `hang` never answers, and `500_after` stores its error
 * under the idempotency key as Stripe does.
 */
export type StripeFault = number | "hang" | "500_after" | null;

const KINDS: Readonly<Record<string, string>> = {
  "checkout/sessions": "checkout.session",
  payment_intents: "payment_intent",
  refunds: "refund",
  disputes: "dispute",
  events: "event",
};

function refusal(status: number, type: string, more: object = {}): Reply {
  return [status, { error: { type, message: `Refused for ${SECRET_KEY}`, ...more } }];
}

function listOf(params: Params, list: string): string[] {
  return Object.entries(params).flatMap(([name, value]) => (name.startsWith(`${list}[`) ? [value] : []));
}

function metadataOf(params: Params): Params {
  const entries = Object.entries(params).filter(([name]) => name.startsWith("metadata["));
  return Object.fromEntries(entries.map(([name, value]) => [name.slice("metadata[".length, -1), value]));
}

/** The part of Stripe's API that the adapter uses, on a loopback port. */
export class StripeServer {
  readonly calls: StripeCall[] = [];
  readonly objects: StripeObject[] = [];
  declines = false;
  /** As on a new account: a checkout must turn it off. */
  managedPayments = true;
  /** What a checkout offers unless it is told otherwise. */
  methods = ["card", "twint", "sepa_debit"];
  /** The account's balance covers no refund. Those to bank cards then wait, and others fail. */
  balanceTooLow = false;
  fault: (call: StripeCall) => StripeFault = () => null;
  /** Runs between a call's work and its answer. */
  beforeAnswer: (call: StripeCall) => Promise<void> = async () => {};
  readonly #now: () => number;
  readonly #replies = new Map<string, { time: number; sent: string; reply: Reply }>();
  readonly #server: Server = createServer((request, response) => void this.#serve(request, response));

  /** `now` gives UTC seconds. */
  constructor(now: () => number) {
    this.#now = now;
  }

  async start(): Promise<void> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
  }

  stop(): void {
    this.#server.close().closeAllConnections();
  }

  /** The only way in which tests make the adapter, so the SDK's own host is never in use. */
  gateway(timeoutMs = 60_000): StripeGateway {
    const server = { protocol: "http", host: "127.0.0.1", port: (this.#server.address() as AddressInfo).port } as const;
    return new StripeGateway({ secretKey: SECRET_KEY, webhookSecret: WEBHOOK_SECRET, server, timeoutMs });
  }

  all(object: string): StripeObject[] {
    return this.objects.filter((one) => one.object === object);
  }

  latest(object: string): StripeObject {
    const found = this.all(object).at(-1);
    if (found === undefined) throw new Error(`Stripe has no ${object}`);
    return found;
  }

  add(object: string, fields: object): StripeObject {
    const made = { id: `${object.slice(0, 2)}_${this.objects.length + 1}`, object, created: this.#now(), ...fields };
    this.objects.push(made);
    return made;
  }

  /** Changes an object, and records the event. */
  change(object: StripeObject, changes: object, type: string): StripeObject {
    Object.assign(object, changes);
    return this.add("event", { type, livemode: false, data: { object: structuredClone(object) } });
  }

  /** The customer pays at a checkout. Returns the event. */
  pay(session: StripeObject, changes: object = {}): StripeObject {
    const saved = session.saves === true;
    const customer = saved ? this.add("customer", {}).id : null;
    const method = this.add("payment_method", { type: "card", card: { brand: "visa", last4: "4242" }, customer });
    const intent = this.add("payment_intent", {
      ...{ status: "succeeded", amount: session.amount_total, currency: session.currency, metadata: {} },
      payment_method: method.id,
      customer,
      setup_future_usage: saved ? "off_session" : null,
    });
    const paid = { status: "complete", payment_status: "paid", payment_intent: intent.id, url: null, ...changes };
    return this.change(session, paid, "checkout.session.completed");
  }

  /** Signed by Stripe's documented scheme and not by the SDK, which would then only agree with itself. */
  webhook(event: object, { secret = WEBHOOK_SECRET, time = this.#now() } = {}): { payload: string; headers: Params } {
    const payload = JSON.stringify(event, null, 2);
    const signature = createHmac("sha256", secret).update(`${time}.${payload}`).digest("hex");
    return { payload, headers: { "stripe-signature": `t=${time},v1=${signature}` } };
  }

  #byId(id: unknown): StripeObject | undefined {
    return this.objects.find((one) => one.id === id);
  }

  #expanded(object: StripeObject | undefined, [field, ...deeper]: string[]): StripeObject | null {
    if (object === undefined) return null;
    return field ? { ...object, [field]: this.#expanded(this.#byId(object[field]), deeper) } : object;
  }

  #openCheckout(params: Params): StripeObject | Reply {
    const amount = Number(params["line_items[0][price_data][unit_amount]"]);
    if (amount < 50) return refusal(400, "invalid_request_error", { code: "amount_too_small" });
    if (Number(params.expires_at) < this.#now() + 1800) return refusal(400, "invalid_request_error");
    if (this.managedPayments && params["managed_payments[enabled]"] !== "false") {
      return refusal(400, "invalid_request_error", { message: "This cannot be used with Managed Payments" });
    }
    const [allowed, excluded] = [
      listOf(params, "allowed_payment_method_types"),
      listOf(params, "excluded_payment_method_types"),
    ];
    const offered = this.methods.filter(
      (type) => !excluded.includes(type) && (allowed.length === 0 || allowed.includes(type)),
    );
    if (offered.length === 0)
      return refusal(400, "invalid_request_error", { message: `No payment method is active for ${SECRET_KEY}` });
    return this.add("checkout.session", {
      offered,
      ...{ status: "open", payment_status: "unpaid", payment_intent: null, metadata: metadataOf(params) },
      ...{ amount_total: amount, currency: params["line_items[0][price_data][currency]"] },
      url: `https://checkout.invalid/${this.objects.length}`,
      saves:
        params["payment_intent_data[setup_future_usage]"] === "off_session" && params.customer_creation === "always",
    });
  }

  #charge(params: Params): StripeObject | Reply {
    const { currency, customer, payment_method, confirm, off_session } = params;
    const saved = this.#byId(customer) && this.#byId(payment_method)?.customer === customer;
    if (!saved || confirm !== "true" || off_session !== "true") return refusal(400, "invalid_request_error");
    const amount = Number(params.amount);
    const intent = this.add("payment_intent", { amount, currency, customer, metadata: metadataOf(params) });
    if (this.declines) {
      this.change(intent, { status: "requires_payment_method", payment_method: null }, "payment_intent.payment_failed");
      return refusal(402, "card_error", { code: "card_declined", payment_intent: intent });
    }
    this.change(intent, { status: "succeeded", amount_received: amount, payment_method }, "payment_intent.succeeded");
    return intent;
  }

  #refund(params: Params): StripeObject | Reply {
    const intent = this.#byId(params.payment_intent);
    const amount = Number(params.amount);
    const earlier = this.all("refund").filter((one) => one.payment_intent === intent?.id && one.status !== "failed");
    const total = earlier.reduce((sum, one) => sum + Number(one.amount), amount);
    if (intent === undefined || total > Number(intent.amount)) return refusal(400, "invalid_request_error");
    const isDisputed = this.all("dispute").some((one) => one.payment_intent === intent.id && one.status !== "won");
    if (isDisputed) return refusal(400, "invalid_request_error", { code: "charge_disputed" });
    const refund = this.add("refund", { amount, currency: intent.currency, metadata: metadataOf(params) });
    const unpaid =
      this.#byId(intent.payment_method)?.type === "card"
        ? { status: "pending", pending_reason: "insufficient_funds" }
        : { status: "failed", failure_reason: "insufficient_funds" };
    this.change(
      refund,
      { status: "succeeded", payment_intent: intent.id, ...(this.balanceTooLow && unpaid) },
      "refund.created",
    );
    return refund;
  }

  #list(object: string, params: Params): Reply {
    const types = listOf(params, "types");
    const matching = this.all(object)
      .filter((one) => ["customer", "payment_intent"].every((name) => !params[name] || one[name] === params[name]))
      .filter(({ created }) => !(created < Number(params["created[gte]"]) || created > Number(params["created[lte]"])))
      .filter(({ type }) => types.length === 0 || types.includes(String(type)))
      .reverse();
    const rest = matching.slice(matching.findIndex(({ id }) => id === params.starting_after) + 1);
    return [200, { object: "list", data: rest.slice(0, PAGE_SIZE), has_more: rest.length > PAGE_SIZE }];
  }

  #work({ method, path, params }: StripeCall): Reply {
    const [, resource = "", id, action] =
      /^\/v1\/(checkout\/sessions|\w+)(?:\/(\w+)(?:\/(expire|detach))?)?$/.exec(path) ?? [];
    const object = KINDS[resource] ?? "";
    let found: StripeObject | Reply | undefined = this.#byId(id);
    if (id === undefined) {
      if (method === "GET") return this.#list(object, params);
      if (object === "checkout.session") found = this.#openCheckout(params);
      if (object === "payment_intent") found = this.#charge(params);
      if (object === "refund") found = this.#refund(params);
    }
    if (found === undefined) return refusal(404, "invalid_request_error", { code: "resource_missing" });
    if (!("id" in found)) return found;
    if (action === "expire") {
      if (found.status !== "open") return refusal(400, "invalid_request_error");
      this.change(found, { status: "expired", url: null }, "checkout.session.expired");
    }
    if (action === "detach") {
      if (!found.customer) return refusal(400, "invalid_request_error");
      this.change(found, { customer: null }, "payment_method.detached");
    }
    return [200, structuredClone(this.#expanded(found, params["expand[0]"]?.split(".") ?? []))];
  }

  #workOnce(call: StripeCall, fault: StripeFault): Reply {
    const sent = JSON.stringify([call.path, call.params]);
    const stored = this.#replies.get(call.key ?? "");
    if (stored !== undefined && this.#now() < stored.time + KEY_LIFE_SECONDS) {
      return stored.sent === sent ? stored.reply : refusal(400, "idempotency_error");
    }
    const done = this.#work(call);
    const reply = fault === "500_after" ? refusal(500, "api_error") : done;
    if (call.key !== undefined) this.#replies.set(call.key, { time: this.#now(), sent, reply });
    return reply;
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname: path, search } = new URL(request.url ?? "", "http://127.0.0.1");
    const params = Object.fromEntries(new URLSearchParams(search || (await text(request))));
    const call = { method: request.method ?? "", path, params, key: request.headers["idempotency-key"]?.toString() };
    this.calls.push(call);
    const fault = request.headers.authorization === `Bearer ${SECRET_KEY}` ? this.fault(call) : 401;
    const [status, body] = typeof fault === "number" ? refusal(fault, "api_error") : this.#workOnce(call, fault);
    await this.beforeAnswer(call);
    if (fault !== "hang") response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  }
}
