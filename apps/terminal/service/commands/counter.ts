import { hasDrawer, MAX_CASH_MOVEMENTS, ROLES } from "@taptill/protocol";
import { describeSale, voidTopUp } from "@taptill/tx-engine";
import { withLinkIfAtHand } from "../desk/links.ts";
import { exportOutbox } from "../sync/outbox-export.ts";
import { requireCardInUse } from "./guards.ts";
import type { Handlers } from "./handlers.ts";
import { refuse } from "./refusal.ts";

const SALES_PER_PAGE = 20;
const selling = ["station", "pos"] as const;

type CounterCommand =
  | "signOut"
  | "cancel"
  | "giveUp"
  | "dismiss"
  | "forgetCard"
  | "answerUnknown"
  | "listSales"
  | "voidTopUp"
  | "exportOutbox"
  | "openShift"
  | "moveCash"
  | "closeShift"
  | "shiftReport";

/** What is done at any counter, whatever is sold there. */
export const COUNTER_COMMANDS: Handlers<CounterCommand> = {
  signOut: {
    roles: ROLES,
    run({ operators, desk }) {
      operators.signOut();
      desk.forgetCard();
    },
  },
  cancel: { roles: ROLES, whileBusy: true, run: ({ desk }) => desk.cancel() },
  giveUp: { roles: ROLES, whileBusy: true, run: ({ desk }) => desk.giveUp() },
  dismiss: {
    roles: ROLES,
    whileBusy: true,
    run({ desk }, { activityNumber = desk.activityNumber }) {
      if (activityNumber === desk.activityNumber) desk.dismiss();
    },
  },
  forgetCard: {
    roles: ROLES,
    run({ desk }) {
      desk.forgetCard();
      desk.dismiss();
    },
  },

  answerUnknown: {
    roles: ROLES,
    records: true,
    whileBusy: true,
    run({ assignments, engine, actor, desk }, { assignmentId, transactionNumber, happened }) {
      const store = assignments.ofEdition.findLast((each) => each.assignmentId === assignmentId);
      // The outcome may itself be waiting for the disk.
      if (!desk.busy) engine.store.journal.cleanUp();
      if (!store?.journal.answer(transactionNumber, happened, engine.act(actor))) refuse("not_found");
    },
  },
  listSales: {
    roles: selling,
    whileBusy: true,
    run: ({ engine: { store }, desk }, { before = Number.MAX_SAFE_INTEGER }) =>
      store.journal
        .recent(before, SALES_PER_PAGE)
        .map((entry) => withLinkIfAtHand(describeSale(store, entry), desk.cardAtHand)),
  },
  voidTopUp: {
    roles: selling,
    async run({ engine, operators, desk, arm }, { approval, transactionNumber }) {
      const actor = await operators.approve(approval);
      const { store } = engine;
      store.journal.cleanUp();
      const original = store.journal.get(transactionNumber) ?? refuse("not_found");
      const { voided, items } = describeSale(store, original);
      if (voided !== false) refuse(voided ? "already_voided" : "not_found");
      requireCardInUse(engine, original.row.cardId);
      await arm({
        job: "void",
        actor,
        amount: items.find(({ kind }) => kind === "topup")?.unitPrice ?? null,
        plan: { reading: "full", uid: original.row.rfidUid, tasks: [voidTopUp(original)] },
        onEnd() {
          // At a till, a card that has been seen is the next sale's card.
          if (store.settings.position.role === "pos") desk.seen = null;
          return { openLoopOffer: null };
        },
      });
    },
  },
  exportOutbox: {
    roles: ROLES,
    whileBusy: true,
    run: ({ assignments, engine }, { from }) => exportOutbox(assignments.all, from, { now: engine.now() }),
  },

  openShift: {
    roles: selling,
    records: true,
    run({ engine, actor }, { openingFloat }) {
      if (engine.store.shifts.current() !== null) refuse("shift_open");
      engine.store.shifts.open(engine.nonce(), openingFloat, engine.act(actor));
    },
  },
  moveCash: {
    roles: selling,
    records: true,
    run({ engine, actor }, { amount, reason }) {
      const shift = engine.store.shifts.current() ?? refuse("no_shift");
      if (amount === 0) refuse("amount_too_small");
      if (shift.movements.length >= MAX_CASH_MOVEMENTS) {
        refuse("bad_request", `A shift holds ${MAX_CASH_MOVEMENTS} cash movements. Close it and open another.`);
      }
      engine.store.shifts.moveCash(shift, { ...engine.act(actor), amount, reason });
    },
  },
  closeShift: {
    roles: selling,
    records: true,
    run({ engine, actor }, { countedCash }) {
      const { shifts, journal } = engine.store;
      journal.cleanUp();
      const shift = shifts.current() ?? refuse("no_shift");
      if (countedCash === undefined && hasDrawer(engine.store.settings.position.role, shift)) {
        refuse("bad_request", "This shift has a cash drawer, so it needs countedCash.");
      }
      return shifts.close(shift, countedCash ?? 0, engine.act(actor));
    },
  },
  shiftReport: {
    roles: selling,
    whileBusy: true,
    run: ({ engine: { store } }) => store.shifts.report(store.shifts.last() ?? refuse("no_shift")),
  },
};
