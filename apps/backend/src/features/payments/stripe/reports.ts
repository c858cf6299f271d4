import type { Answer } from "@taptill/contract/office";
import type { Currency } from "@taptill/protocol";
import type Stripe from "stripe";
import type { Notice, Report } from "../../../platform/gateway.ts";
import { fromStripe } from "./amounts.ts";

// Stripe's objects in the port's words. A status that is not known here counts as pending.

export const EVENT_TYPES = [
  "checkout.session.completed",
  "checkout.session.async_payment_succeeded",
  "checkout.session.async_payment_failed",
  "checkout.session.expired",
  "payment_intent.succeeded",
  "payment_intent.payment_failed",
  "refund.created",
  "refund.updated",
  "refund.failed",
  "charge.dispute.created",
  "charge.dispute.closed",
] as const;

/** The money stays with the organiser. */
export const DISPUTES_WON: readonly string[] = ["won", "warning_closed", "prevented"];

function idOf(object: string | { id: string } | null): string | undefined {
  return typeof object === "string" ? object : object?.id;
}

/** For an intent that has been confirmed: one that asks for a payment method again has been declined. */
function intentAnswer({ status }: Stripe.PaymentIntent): Answer {
  if (status === "succeeded") return "succeeded";
  return status === "requires_payment_method" || status === "canceled" ? "failed" : "pending";
}

/** An open checkout takes another card after a decline, so only its end counts. */
function sessionAnswer({ status, payment_status, payment_intent: intent }: Stripe.Checkout.Session): Answer {
  if (payment_status === "paid") return "succeeded";
  if (status === "expired") return "failed";
  const delayed = status === "complete" && typeof intent === "object" && intent !== null;
  return delayed ? intentAnswer(intent) : "pending";
}

function refundAnswer({ status }: Stripe.Refund): Answer {
  if (status === "succeeded") return "succeeded";
  return status === "failed" || status === "canceled" ? "failed" : "pending";
}

/** Made in the dashboard, and paid or under way. */
export function isForeignRefund(refund: Stripe.Refund): boolean {
  return refund.metadata?.taptill_order === undefined && refundAnswer(refund) !== "failed";
}

function methodName({ payment_method: method }: Stripe.PaymentIntent): string | undefined {
  if (typeof method !== "object" || method === null) return undefined;
  const name = (method.card ? `${method.card.brand} ${method.card.last4}` : method.type).replaceAll("_", " ");
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** An off-session payment names the customer as well as the method. */
export function splitMethod(method: string): { customer: string; payment_method: string } {
  const [customer = "", paymentMethod = ""] = method.split("/");
  return { customer, payment_method: paymentMethod };
}

function savedMethod(intent: Stripe.PaymentIntent): string | undefined {
  const [customer, method] = [idOf(intent.customer), idOf(intent.payment_method)];
  return customer && method && intent.setup_future_usage === "off_session" ? `${customer}/${method}` : undefined;
}

export function sessionReport(session: Stripe.Checkout.Session, currency: Currency): Report {
  const answer = sessionAnswer(session);
  const intent = typeof session.payment_intent === "object" ? session.payment_intent : null;
  return {
    answer,
    reference: session.id,
    amount: fromStripe(session.amount_total, session.currency, currency),
    ...(answer === "failed" && { failure: session.status === "expired" ? "expired" : "declined" }),
    checkoutUrl: session.status === "open" ? (session.url ?? undefined) : undefined,
    payment: idOf(session.payment_intent),
    ...(intent && { methodName: methodName(intent), method: savedMethod(intent) }),
  };
}

export function intentReport(intent: Stripe.PaymentIntent, currency: Currency): Report {
  const answer = intentAnswer(intent);
  return {
    answer,
    reference: intent.id,
    amount: fromStripe(answer === "succeeded" ? intent.amount_received : intent.amount, intent.currency, currency),
    ...(answer === "failed" && { failure: "declined" }),
    payment: intent.id,
    methodName: methodName(intent),
  };
}

export function refundReport(refund: Stripe.Refund, currency: Currency): Report {
  const answer = refundAnswer(refund);
  const amount = fromStripe(refund.amount, refund.currency, currency);
  return {
    answer,
    reference: refund.id,
    amount,
    detail: refund.failure_reason ?? refund.pending_reason,
    ...(answer === "failed" && { failure: "declined" }),
  };
}

function changed(object: { id: string; metadata: Stripe.Metadata | null }, answer: Answer): Notice | null {
  const label = object.metadata?.taptill_label;
  return label === undefined ? null : { kind: "changed", label, reference: object.id, answer };
}

function takenBack({ id, payment_intent }: Stripe.Refund | Stripe.Dispute): Notice | null {
  const payment = idOf(payment_intent);
  return payment === undefined ? null : { kind: "taken_back", payment, reference: id };
}

/** Reads only fields that every API version has, because an event comes in the account's version and not the SDK's. */
export function noticeOf(event: Stripe.Event): Notice | null {
  switch (event.type) {
    case "checkout.session.completed":
    case "checkout.session.async_payment_succeeded":
    case "checkout.session.expired":
      return changed(event.data.object, sessionAnswer(event.data.object));
    case "checkout.session.async_payment_failed":
      return changed(event.data.object, "failed");
    case "payment_intent.succeeded":
    case "payment_intent.payment_failed":
      return changed(event.data.object, intentAnswer(event.data.object));
    case "refund.created":
    case "refund.updated":
    case "refund.failed":
      return changed(event.data.object, refundAnswer(event.data.object)) ?? takenBack(event.data.object);
    case "charge.dispute.created":
    case "charge.dispute.closed":
      return takenBack(event.data.object);
    default:
      return null;
  }
}
