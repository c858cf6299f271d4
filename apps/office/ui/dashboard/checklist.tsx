import { Badge, phrase, useLocale } from "@taptill/ui-kit";
import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { inUse, useData } from "../api/office.ts";
import { LinkRow, Section } from "../parts/layout.tsx";
import { WORDS } from "../words.ts";

/** What a new edition needs before its first sale. */
export function Checklist(): ReactNode {
  const { say } = useLocale();
  const edition = useData("getEdition", {});
  const merchants = inUse(useData("listMerchants", {}));
  const products = inUse(useData("listProducts", {}));
  const positions = inUse(useData("listPositions", {}));
  const operators = inUse(useData("listOperators", {}));
  const terminals = useData("listAssignments", {}, "live").filter(
    ({ status, revokedAt }) => status === "live" && revokedAt === null,
  );
  const covers = (rows: readonly { role: string }[]): boolean =>
    ["station", "pos"].every((role) => rows.some((row) => row.role === role));
  const gatesNeeded = edition.policy.requireCheckIn;
  const steps = [
    [
      merchants.length > 0,
      "merchants",
      phrase("Add a merchant"),
      phrase("A bar, a food stall, a shop: anyone who is paid for their own sales."),
    ],
    [
      products.length > 0,
      "merchants",
      phrase("Import a price list"),
      phrase("From CSV or xlsx, or product by product."),
    ],
    [
      covers(positions),
      "terminals",
      phrase("Add a station and a till"),
      phrase("A station issues cards and tops them up. A till sells."),
    ],
    [
      !gatesNeeded || positions.some(({ role }) => role === "gate"),
      "settings",
      phrase("Decide on check-in"),
      phrase("Add a gate, or turn check-in off. Look at the limits and fees too."),
    ],
    [
      operators.length > 0,
      "operators",
      phrase("Add operators"),
      phrase("Each has a PIN. Make at least one a supervisor."),
    ],
    [
      covers(terminals),
      "terminals",
      phrase("Enrol the terminals"),
      phrase("Make a code for each position, and type it into the terminal."),
    ],
  ] as const;
  const done = steps.filter(([isDone]) => isDone).length;
  if (done === steps.length) return null;
  return (
    <Section title={phrase("Get ready to sell")} actions={<Badge tone="brand">{`${done} / ${steps.length}`}</Badge>}>
      <ol className="link-rows two">
        {steps.map(([isDone, page, title, note]) => (
          <LinkRow
            key={title.id}
            icon={isDone ? CircleCheck : Circle}
            tone={isDone ? "good" : "brand"}
            page={page}
            title={title}
            note={note}
          >
            {isDone && <span className="visually-hidden">{say(WORDS.done)}</span>}
          </LinkRow>
        ))}
      </ol>
    </Section>
  );
}
