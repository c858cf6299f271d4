import type { ReactNode } from "react";
import { useData, useOffice } from "../api/office.ts";
import { blockOffer, differenceOffer, refundOffer, replaceOffer, topUpOffer } from "../cards/card-forms.tsx";
import { Action, type Offer } from "../forms/action.tsx";
import { useTransactionOffers } from "../money/transaction-forms.tsx";
import { ItemActions } from "../recovery/item-actions.tsx";
import { lostForm, revokeForm, rotateForm } from "../set-up/terminal-forms.tsx";
import type { Remedy } from "./kind.ts";
import { KINDS, type ReviewItem } from "./kinds.ts";

interface Props {
  readonly item: ReviewItem;
}

/** Those of the item's kind that the present state of its card, transaction or terminal allows. */
function Offered({ item, offers }: Props & { readonly offers: Partial<Record<Remedy, Offer | false>> }): ReactNode {
  return KINDS[item.kind].remedies.map((remedy) => {
    const offer = offers[remedy];
    return offer && <Action key={remedy} {...offer} />;
  });
}

function OnTransaction({ item, transactionId }: Props & { readonly transactionId: number }): ReactNode {
  return <Offered item={item} offers={useTransactionOffers(useData("getTransaction", { transactionId }))} />;
}

function OnCard({ item, cardId }: Props & { readonly cardId: string }): ReactNode {
  const office = useOffice();
  const { status, retiredAt, successorId, balance, newestBalance } = useData("getCard", { cardId });
  const isActive = status === "ACTIVE" && retiredAt === null;
  const offers = {
    block: isActive && blockOffer(office, cardId, item.kind === "tamper" ? "BLOCKED_TAMPER" : "BLOCKED_FRAUD"),
    top_up: isActive && topUpOffer(office, cardId),
    replace: successorId === null && replaceOffer(office, cardId),
    refund: successorId === null && balance > 0 && refundOffer(office, cardId),
    difference: balance !== (retiredAt === null ? newestBalance : 0) && differenceOffer(office, cardId),
  };
  return <Offered item={item} offers={offers} />;
}

export function Remedies({ item }: Props): ReactNode {
  const office = useOffice();
  const terminal = useData("listAssignments", {}).find(({ id }) => id === item.assignmentId);
  const offers = {
    revoke:
      terminal?.revokedAt === null && ({ needs: "revokeAssignment", form: revokeForm(office, terminal) } as const),
    lost: terminal?.status === "live" && ({ needs: "declareLost", form: lostForm(office, terminal) } as const),
    rotate: { needs: "rotateKey", form: rotateForm(office) } as const,
  };
  return (
    <>
      {item.kind === "unmatched_delivery" && <ItemActions itemId={item.id} />}
      {item.transactionId !== null && <OnTransaction item={item} transactionId={item.transactionId} />}
      {item.cardId !== null && <OnCard item={item} cardId={item.cardId} />}
      <Offered item={item} offers={offers} />
    </>
  );
}
