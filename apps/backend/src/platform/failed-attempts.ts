import { isIPv6 } from "node:net";
import { type Context, secondsNow } from "./context.ts";
import type { Session } from "./database.ts";
import { Refusal } from "./errors.ts";

/** Guesses at one thing: a login's password, or a card's link. They shut nothing else. */
export const MAX_FAILED_ATTEMPTS = 20;
/** Guesses at anything behind one door. A whole festival shares an address, and its typing errors must stay below this. */
export const MAX_FAILURES_PER_ADDRESS = 200;
export const ATTEMPT_WINDOW_SECONDS = 300;

/** One machine has a whole IPv6 network to choose its address from. */
function sourceOf(address: string): string {
  if (!isIPv6(address) || address.includes(".")) return address.slice(0, 64);
  const [head = [], tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  return [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail].slice(0, 4).join(":");
}

/**
 * Runs a check of a secret, which gives null for a wrong one. An address with `limit` failures is turned away, right
 * or wrong, until its window ends. The count is in the database, so it holds across processes and restarts.
 */
export async function limitFailures<Result>(
  context: Pick<Context, "clock"> & { readonly database: Session },
  door: string,
  address: string,
  attempt: () => Promise<Result | null>,
  limit = MAX_FAILED_ATTEMPTS,
): Promise<Result | null> {
  const now = secondsNow(context);
  const values = [door, sourceOf(address), now - ATTEMPT_WINDOW_SECONDS];
  const barred = await context.database.query(
    "select from failed_attempts where door = $1 and address = $2 and since > $3 and count >= $4",
    [...values, limit],
  );
  if (barred.length > 0) throw new Refusal(429, "too_many_attempts", "Too many failed attempts. Wait five minutes");
  const result = await attempt();
  if (result !== null) return result;
  await context.database.query(
    `insert into failed_attempts as known (door, address, since, count) values ($1, $2, $4, 1)
     on conflict (door, address) do update set
       count = case when known.since > $3 then known.count + 1 else 1 end,
       since = case when known.since > $3 then known.since else $4 end`,
    [...values, now],
  );
  return null;
}

export async function forgetOldFailures(context: Context): Promise<void> {
  await context.database.query("delete from failed_attempts where since <= $1", [
    secondsNow(context) - ATTEMPT_WINDOW_SECONDS,
  ]);
}
