import type { Assignment } from "@taptill/protocol";
import type { Store } from "@taptill/tx-engine";
import { requestRenewal } from "./backend/enrolment.ts";
import type { Assignments } from "./data/assignments.ts";
import type { Duty } from "./duty.ts";
import type { Log } from "./log.ts";
import type { UplinkOptions } from "./sync/uplink.ts";

export interface RenewalOptions extends Pick<UplinkOptions, "transport"> {
  readonly assignments: Assignments;
  readonly log: Log;
  readonly duty: () => Duty | null;
  readonly isBusy: () => boolean;
  /** Runs `work` between two commands or taps. */
  readonly inTurn: (work: () => void) => Promise<void>;
  /** The new assignment is now the current one, and this operator stays signed in. */
  readonly renewed: (operatorId: number | null) => void;
}

/** A database restored from an old copy would use its numbers twice, so the terminal goes on under a new assignment. */
export class Renewal {
  readonly #options: RenewalOptions;
  #running = false;

  constructor(options: RenewalOptions) {
    this.#options = options;
  }

  async runIfBehind(): Promise<void> {
    const { duty, transport, inTurn, log } = this.#options;
    const store = duty()?.engine.store;
    const behind = store?.meta.get("behind");
    if (!store || !behind || this.#running) return;
    this.#running = true;
    try {
      const assignment = await requestRenewal(transport, store, behind.nonce);
      if (assignment) await inTurn(() => this.#succeed(store, assignment));
    } catch (error) {
      log.error({ err: error }, "Taking a new assignment failed");
    } finally {
      this.#running = false;
    }
  }

  #succeed(old: Store, assignment: Assignment): void {
    const { assignments, isBusy, log, renewed } = this.#options;
    const duty = this.#options.duty();
    // The next sync asks again, and gets the same assignment.
    if (duty?.engine.store !== old || isBusy()) return;
    old.journal.cleanUp();
    const shift = old.shifts.current();
    const operatorId = duty.operators.current?.id ?? null;
    assignments.add(old.backendUrl, assignment, (store) => {
      store.setAddress(old);
      const act = { time: duty.engine.now(), operatorId };
      if (shift) store.shifts.open(duty.engine.nonce(), old.shifts.report(shift).expectedCash, act);
    });
    log.info(
      { from: old.assignmentId, to: assignment.assignmentId },
      "The terminal was behind, and took a new assignment",
    );
    renewed(operatorId);
  }
}
