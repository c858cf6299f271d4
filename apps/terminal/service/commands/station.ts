import { type PaymentMethod, topUpFee } from "@taptill/protocol";
import {
  type Actor,
  block,
  checkOut,
  type Engine,
  ensureCheckedIn,
  Issue,
  ITSELF,
  refund,
  reset,
  type Task,
  topUp,
  Wipe,
} from "@taptill/tx-engine";
import type { JobName } from "../../contract/view.ts";
import type { Handlers, Workplace } from "./handlers.ts";
import { refuse } from "./refusal.ts";

const roles = ["station"] as const;

type StationCommand =
  "issue" | "topUp" | "refund" | "forceCheckOut" | "reset" | "findCard" | "block" | "replace" | "rebuild" | "wipe";

function arm(
  place: Workplace,
  job: JobName,
  tasks: readonly Task[],
  actor: Actor,
  amount: number | null = null,
): Promise<void> {
  return place.arm({ job, actor, amount, plan: { reading: "full", tasks } });
}

/** The money goes last, so that a job that ends early has never taken any. */
function serviceTasks(
  engine: Engine,
  checkIn: boolean,
  payment: { paid: number; method: PaymentMethod } | null,
): Task[] {
  const tasks: Task[] = checkIn ? [ensureCheckedIn(engine)] : [];
  if (payment === null) return tasks;
  const { policy } = engine.store.settings;
  const fee = topUpFee(payment.paid, policy.topUpFees[payment.method]);
  if (payment.paid <= fee) refuse("amount_too_small");
  if (payment.paid - fee > Math.min(policy.singleTxLimit, policy.balanceLimit)) refuse("amount_too_large");
  return [...tasks, topUp(engine, payment.paid, fee, payment.method)];
}

export const STATION_COMMANDS: Handlers<StationCommand> = {
  issue: {
    roles,
    run(place, { cardTypeId, topUp: payment, checkIn, overwrite }) {
      const { engine, actor } = place;
      if (cardTypeId !== null && !engine.store.settings.cardTypes.some(({ id }) => id === cardTypeId))
        refuse("not_found");
      const issue = new Issue(engine, { cardTypeId, replaces: null, overwrite }, actor);
      return arm(place, "issue", [issue, ...serviceTasks(engine, checkIn, payment)], actor, payment?.paid ?? null);
    },
  },
  topUp: {
    roles,
    run: (place, input) =>
      arm(place, "topUp", serviceTasks(place.engine, input.checkIn, input), place.actor, input.paid),
  },
  refund: {
    roles,
    run: async (place, { approval, amount }) =>
      arm(place, "refund", [refund(amount)], await place.operators.approve(approval), amount),
  },

  forceCheckOut: {
    roles: ["station", "gate"],
    run(place) {
      const { engine, desk } = place;
      const tasks = [checkOut(engine, true)];
      if (engine.store.settings.position.role === "station") return arm(place, "forceCheckOut", tasks, place.actor);
      if (!desk.seen?.summary.sessionStale) return refuse("nothing_to_confirm");
      return place.arm({ job: "forceCheckOut", plan: { reading: "quick", uid: desk.seen.summary.uid, tasks } });
    },
  },
  reset: { roles, run: (place) => arm(place, "reset", [reset()], place.actor) },

  findCard: {
    roles,
    run({ engine }, { query }) {
      const { cards } = engine.store;
      const hex = query.toLowerCase().replace(/[\s:-]/g, "");
      const known = hex.length === 14 ? cards.onChip(hex) : cards.knowledge(hex);
      if (!known?.newest) return refuse("not_found");
      return {
        cardId: known.cardId,
        uid: known.info?.uid ?? (hex.length === 14 ? hex : null),
        balance: known.newest.event.balanceAfter,
        status: known.blockedAs ?? "ACTIVE",
        retired: known.retired,
        lastUsedAt: known.newest.event.timestamp,
      };
    },
  },
  block: {
    roles,
    records: true,
    async run(place, { approval, cardId }) {
      const { engine } = place;
      const actor = await place.operators.approve(approval);
      if (cardId === null) return arm(place, "block", [block(engine, actor)], actor);
      const known = engine.store.cards.knowledge(cardId);
      if (known.newest === null) refuse("not_found");
      if (known.blockedAs === null) engine.store.cards.block(cardId, engine.act(actor));
    },
  },
  replace: {
    roles,
    async run(place, { approval, cardId, overwrite }) {
      const { engine } = place;
      const actor = await place.operators.approve(approval);
      const lost = engine.store.cards.knowledge(cardId);
      if (lost.newest === null) refuse("not_found");
      if (lost.retired) refuse("already_replaced");
      await arm(place, "replace", [new Issue(engine, { cardTypeId: null, replaces: cardId, overwrite }, actor)], actor);
    },
  },
  rebuild: {
    roles,
    async run(place, { approval }) {
      const actor = await place.operators.approve(approval);
      const issue = new Issue(place.engine, { cardTypeId: null, replaces: ITSELF, overwrite: false }, actor);
      await arm(place, "rebuild", [issue], actor);
    },
  },
  wipe: {
    roles,
    async run(place, { approval }) {
      const actor = await place.operators.approve(approval);
      await arm(place, "wipe", [new Wipe(place.engine, actor)], actor);
    },
  },
};
