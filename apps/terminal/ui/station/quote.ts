import { feeRuleOf, parseAmount, topUpFee } from "@taptill/protocol";
import { type Locale, phrase } from "@taptill/ui-kit";
import type { AssignmentView } from "../../contract/view.ts";
import type { TopUpForm } from "./top-up-form.ts";

const TEXTS = {
  belowFee: phrase("Must be more than the fee"),
  closed: phrase("This event is closed. Take no payment."),
  aboveLimit: phrase("At most {amount} at once"),
};

interface Quote {
  readonly paid: number;
  readonly fee: number;
  /** Negative while the cash received is too little. */
  readonly change: number;
  readonly problem: string | undefined;
  readonly ready: boolean;
}

/** What the form comes to. It must refuse here what the service would, because the guest pays before the tap. */
export function quoteOf(form: TopUpForm, { policy, edition }: AssignmentView, { say, money, currency }: Locale): Quote {
  const typed = form.paid.trim() === "" ? 0 : parseAmount(form.paid, currency);
  const paid = typed ?? 0;
  const received = form.method === "cash" && form.received.trim() !== "" ? parseAmount(form.received, currency) : paid;
  const fee = paid > 0 ? topUpFee(paid, feeRuleOf(policy, form.method)) : 0;
  const change = (received ?? paid) - paid;
  let problem: string | undefined;
  if (paid > 0 && fee >= paid) problem = say(TEXTS.belowFee);
  const limit = Math.min(policy.singleTxLimit, policy.balanceLimit);
  if (paid - fee > limit) problem = say(TEXTS.aboveLimit, { amount: money(limit) });
  if (edition.closed) problem = say(TEXTS.closed);
  const complete = typed !== null && received !== null && (paid > 0 || form.job === "issue");
  return { paid, fee, change, problem, ready: complete && problem === undefined && change >= 0 };
}
