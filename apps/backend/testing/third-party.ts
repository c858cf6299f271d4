import { createHash } from "node:crypto";

const TYPE_CODES = { debit: 0, credit: 1, checkin: 2, checkout: 3, admin: 15 };

export interface PlainEvent {
  readonly cardId: string;
  readonly counter: number | bigint;
  readonly type: keyof typeof TYPE_CODES;
  readonly amount: number;
  readonly balanceAfter: number;
  readonly timestamp: number;
  readonly hash: string;
}

/** The chain hash of an event with no origin, written from the API guide and not with the card format's code. */
export function hashed(previousHash: string, event: Omit<PlainEvent, "hash">): PlainEvent {
  const digits = (value: number | bigint, bytes: number): string => value.toString(16).padStart(2 * bytes, "0");
  const { cardId, counter, type, amount, balanceAfter, timestamp } = event;
  const fields = [
    digits(counter, 8),
    digits(TYPE_CODES[type], 1),
    ...[amount, balanceAfter, timestamp].map((n) => digits(n, 4)),
  ];
  const message = Buffer.from([previousHash, cardId, ...fields, digits(0, 6)].join(""), "hex");
  return { ...event, hash: createHash("sha256").update(message).digest("hex").slice(0, 12) };
}

export type PlainStep = readonly [type: PlainEvent["type"], amount: number, timestamp?: number];

/** A third party's events, from counter 1 or on from `after`. */
export function chain(cardId: string, steps: readonly PlainStep[], after?: PlainEvent): PlainEvent[] {
  let previous = after ?? { counter: 0, balanceAfter: 0, hash: "000000000000", timestamp: 1_746_690_000 };
  return steps.map(([type, amount, timestamp = previous.timestamp]) => {
    const counter = typeof previous.counter === "bigint" ? previous.counter + 1n : previous.counter + 1;
    const balanceAfter = previous.balanceAfter + (type === "credit" ? amount : -amount);
    const event = hashed(previous.hash, { cardId, counter, type, amount, balanceAfter, timestamp });
    previous = event;
    return event;
  });
}
