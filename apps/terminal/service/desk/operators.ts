import type { Operator } from "@taptill/protocol";
import { verifyPin } from "@taptill/protocol/pin";
import type { Actor, Engine } from "@taptill/tx-engine";
import type { OperatorView } from "../../contract/view.ts";
import { refuse } from "../commands/refusal.ts";

const WRONG_PINS_ALLOWED = 5;
const LOCK_OUT_SECONDS = 300;

export interface Credentials {
  readonly operatorId: number;
  readonly pin: string;
}

/** Who is signed in. PINs are checked against the snapshot, so it works offline. */
export class Operators {
  readonly #engine: Engine;
  #signedInId: number | null = null;

  constructor(engine: Engine, signedInId: number | null) {
    this.#engine = engine;
    this.#signedInId = signedInId;
  }

  /** An operator whom the back office has removed is signed out by the next sync. */
  get current(): Operator | null {
    return this.#all.find((operator) => operator.id === this.#signedInId) ?? null;
  }

  /** Null while someone has to sign in. */
  get actor(): Actor | null {
    const operatorId = this.current?.id ?? null;
    return operatorId === null && this.#all.length > 0 ? null : { operatorId, supervisorId: null };
  }

  get hasSupervisors(): boolean {
    return this.#all.some((operator) => operator.supervisor);
  }

  get #all(): readonly Operator[] {
    return this.#engine.store.settings.operators;
  }

  list(): OperatorView[] {
    const failures = this.#engine.store.meta.get("pinFailures") ?? {};
    return this.#all.map(({ id, name, supervisor }) => ({
      id,
      name,
      supervisor,
      lockedUntil: this.#lockedUntil(failures[id]?.lockedUntil ?? null),
    }));
  }

  async signIn(credentials: Credentials): Promise<void> {
    this.#signedInId = (await this.#check(credentials)).id;
  }

  signOut(): void {
    this.#signedInId = null;
  }

  /** The actor for something that needs a supervisor: the one signed in, or one who has given their PIN for it. */
  async approve(approval: Credentials | undefined): Promise<Actor> {
    const supervisor = approval ? await this.#check(approval) : this.current;
    if (!supervisor?.supervisor) refuse("needs_supervisor");
    return { operatorId: this.current?.id ?? null, supervisorId: supervisor.id };
  }

  /** A lock-out that ends too far ahead was set by a clock that has since been corrected. */
  #lockedUntil(stored: number | null): number | null {
    const remaining = (stored ?? 0) - this.#engine.now();
    return remaining > 0 && remaining <= LOCK_OUT_SECONDS ? stored : null;
  }

  /** Failures are on disk, so that restarting the terminal buys no more guesses. */
  async #check({ operatorId, pin }: Credentials): Promise<Operator> {
    const { meta } = this.#engine.store;
    const operator = this.#all.find(({ id }) => id === operatorId) ?? refuse("not_found");
    const { [operatorId]: earlier, ...others } = meta.get("pinFailures") ?? {};
    if (this.#lockedUntil(earlier?.lockedUntil ?? null) !== null) refuse("locked_out");
    if (await verifyPin(pin, operator.pinHash)) {
      if (earlier) meta.set("pinFailures", others);
      return operator;
    }
    // The count survives a lock-out, so each further wrong PIN starts another.
    const count = (earlier?.count ?? 0) + 1;
    const lockedUntil = count >= WRONG_PINS_ALLOWED ? this.#engine.now() + LOCK_OUT_SECONDS : null;
    meta.set("pinFailures", { ...others, [operatorId]: { count, lockedUntil } });
    return refuse(lockedUntil === null ? "wrong_pin" : "locked_out");
  }
}
