import type { IncomingHttpHeaders } from "node:http";
import type { Answer, OrderKind } from "@taptill/contract/office";
import type { Currency, Language } from "@taptill/protocol";

export const WEBHOOK_PATH = "/api/gateway/webhook";

/** After this, nobody can pay at a checkout. */
export const CHECKOUT_LIFE_SECONDS = 3600;

export type Instruction =
  /** The customer pays at the gateway's own checkout. */
  | { readonly kind: "top_up"; readonly returnUrl: string; readonly language: Language; readonly saveMethod: boolean }
  | { readonly kind: "auto_top_up"; readonly method: string }
  | { readonly kind: "refund"; readonly payment: string };

/** One movement of money. It is stored before the first call and never changes, so every retry is the same request. */
export type Order = Instruction & {
  /** Its idempotency key. */
  readonly id: string;
  /** Kept by the gateway and given back in each notice. */
  readonly label: string;
  readonly editionId: number;
  readonly cardId: string;
  readonly description: string;
  readonly amount: number;
  readonly currency: Currency;
  /** UTC seconds. */
  readonly createdAt: number;
};

/** `declined` is the bank's no. `refused` is the gateway's no to this amount, and `rejected` to our account or request. */
export type Failure = "declined" | "expired" | "refused" | "rejected";

/** What the gateway says of an order now. */
export interface Report {
  readonly answer: Answer;
  /** The gateway's name for the order. Null when it refused to make one. */
  readonly reference: string | null;
  /** In the order's units. Null when it is another currency, or no whole number of them. */
  readonly amount: number | null;
  readonly failure?: Failure | undefined;
  /** Why it failed or still waits, in the gateway's words and with no secret in them. For the organiser. */
  readonly detail?: string | undefined;
  /** While the customer can pay there. */
  readonly checkoutUrl?: string | undefined;
  /** What a refund of this payment names. */
  readonly payment?: string | undefined;
  /** For people, such as "Visa 4242". */
  readonly methodName?: string | undefined;
  /** What an auto top-up names, if the method was saved. */
  readonly method?: string | undefined;
}

/** Notices come late, twice and in any order, so they only say what to look up. */
export type Notice =
  | { readonly kind: "changed"; readonly label: string; readonly reference: string; readonly answer: Answer }
  /** A dispute, or a refund that was not ordered here. */
  | { readonly kind: "taken_back"; readonly payment: string; readonly reference: string };

/** A call that rejects has said nothing: the order may or may not have been carried out. */
export interface Gateway {
  /** An order is only ever taken to the gateway of the name that it was made for. */
  readonly name: string;
  /** No real money moves. */
  readonly test: boolean;
  /** How many calls the background jobs may have open at once. 1 by default. */
  readonly callsAtOnce?: number;
  /** Every amount must be a multiple of this. */
  step(currency: Currency): number;
  /** Carries an order out once, however often it is sent within a day. */
  send(order: Order): Promise<Report>;
  /** Changes nothing. With no reference it searches by the order's id. Null when the gateway has no such order. */
  find(order: Pick<Order, "id" | "currency" | "createdAt"> & Lookup): Promise<Report | null>;
  /** What open or lost disputes, and refunds that we did not order, have taken of a payment. By default all of it. */
  takenBack?(payment: string, currency: Currency): Promise<number>;
  /** Closes a checkout, unless it has been paid. */
  cancel(reference: string): Promise<void>;
  /** Ends a saved method for good. One that is gone already counts as done. */
  detach(method: string): Promise<void>;
  /** Everything that webhooks told of, or should have, between two times. Both are included. */
  notices(from: number, to: number): Promise<Notice[]>;
  /** Null for a true webhook about something else. */
  readWebhook(body: Buffer, headers: IncomingHttpHeaders, nowMs: number): Notice | "forged" | null;
}

export type Lookup =
  { readonly kind: OrderKind; readonly reference: string } | (Instruction & { readonly reference: null });
