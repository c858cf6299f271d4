import { phrase } from "@taptill/ui-kit";
import type { Wording } from "./frame.tsx";

export const UNHEARD: Wording = {
  title: phrase("Your card is not here yet"),
  text: phrase(
    "The station that issued it has not been online since. The card works, and your money is on it. This page fills in by itself.",
  ),
};

export const GONE: Readonly<Record<"replaced" | "wiped", Wording>> = {
  replaced: {
    title: phrase("This card was replaced"),
    text: phrase(
      "Its balance has moved to the new card, which has a link of its own. Any station can show its QR code.",
    ),
  },
  wiped: {
    title: phrase("This card is no longer in use"),
    text: phrase("It was handed back and wiped. If you are owed money, ask the organiser."),
  },
};

export const BLOCKS: Readonly<Record<"lost" | "closed" | "blocked", Wording>> = {
  lost: {
    title: phrase("Reported lost"),
    text: phrase(
      "The card is blocked. A station can move your balance to a new card: show them this page. If you find the card, the organiser can unblock it.",
    ),
  },
  closed: {
    title: phrase("Closed for a refund"),
    text: phrase("The card no longer pays."),
  },
  blocked: {
    title: phrase("Blocked"),
    text: phrase("Go to a station, or ask the organiser."),
  },
};
