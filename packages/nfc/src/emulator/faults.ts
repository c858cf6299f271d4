import { join } from "../bytes.ts";
import type { EmulatedCard } from "./card.ts";
import type { TearKind } from "./tears.ts";

export const GARBLE_SHAPES = ["empty", "short", "long"] as const;
export type GarbleShape = (typeof GARBLE_SHAPES)[number];

/** `atApdu` and `atWrite` count from the moment of arming: 1 is the next. Each fault strikes once. */
export type Fault =
  /** The card leaves during that APDU. If it is a write, the page is torn; the default is `old`. */
  | { readonly kind: "pull"; readonly atApdu: number; readonly tear?: TearKind }
  | { readonly kind: "pull"; readonly atWrite: number; readonly tear: TearKind }
  /** The write reports an error, and the card stays. The page is stored in full, unless `tear` says otherwise. */
  | { readonly kind: "write_error"; readonly atWrite: number; readonly tear?: TearKind }
  /** The card is reset just before that APDU. Unless `silent`, the port says so until the driver reconnects. */
  | { readonly kind: "reset"; readonly atApdu: number; readonly silent?: boolean }
  /** That APDU runs, and so do the next `times - 1`, but the replies have the wrong length and no error status. */
  | { readonly kind: "garble"; readonly atApdu: number; readonly shape: GarbleShape; readonly times?: number }
  /** Another card takes this one's place just before that APDU, with no event. `selected` lets it answer at once. */
  | { readonly kind: "swap"; readonly atApdu: number; readonly card: EmulatedCard; readonly selected?: boolean };

const NONE: readonly Fault[] = [];

export class FaultPlan {
  #armed: { readonly fault: Fault; remaining: number }[] = [];

  get size(): number {
    return this.#armed.length;
  }

  arm(fault: Fault): void {
    const remaining = "atApdu" in fault ? fault.atApdu : fault.atWrite;
    if (!Number.isInteger(remaining) || remaining < 1) throw new RangeError("A fault's place counts from 1");
    this.#armed.push({ fault, remaining });
  }

  clear(): void {
    this.#armed = [];
  }

  /** Counts one APDU or one write, and gives up the faults that are due. */
  step(unit: "atApdu" | "atWrite"): readonly Fault[] {
    if (this.#armed.length === 0) return NONE;
    for (const entry of this.#armed) if (unit in entry.fault) entry.remaining--;
    const due = this.#armed.filter((entry) => entry.remaining === 0).map((entry) => entry.fault);
    this.#armed = this.#armed.filter((entry) => entry.remaining > 0);
    return due;
  }
}

export function garble(reply: Uint8Array, shape: GarbleShape): Uint8Array {
  const data = reply.subarray(0, Math.max(0, reply.length - 2));
  const ok = [0x90, 0x00];
  if (shape === "long") return join(data, data.length > 0 ? data.subarray(-4) : [0x00], ok);
  // A reply that is only a status word cannot lose data, so it loses the status word, or half of it.
  if (data.length === 0) return join(shape === "empty" ? [] : [0x90]);
  return join(shape === "empty" ? [] : data.subarray(0, -1), ok);
}
