import { type Context, secondsNow } from "../../platform/context.ts";
import { readSigned, sign } from "../../platform/signing.ts";

const FORMAT = "td1";
const VALID_SECONDS = 60;

interface Ticket {
  readonly tokenHash: string;
  readonly path: string;
  readonly expiresAt: number;
}

/** A browser sends no bearer token with a download. A ticket stands in for it, on one path and for a minute. */
export function makeTicket(context: Context, tokenHash: string, path: string): string {
  return sign(context.secret, FORMAT, {
    tokenHash,
    path,
    expiresAt: secondsNow(context) + VALID_SECONDS,
  } satisfies Ticket);
}

/** The hash of the token that the ticket stands in for. */
export function readTicket(context: Context, text: string, path: string): string | null {
  const ticket = readSigned<Ticket>(context.secret, FORMAT, text);
  return ticket?.path === path && secondsNow(context) < ticket.expiresAt ? ticket.tokenHash : null;
}
