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
      phrase("Add a merchant", "Tambah pedagang", "Händler anlegen"),
      phrase(
        "A bar, a food stall, a shop: anyone who is paid for their own sales.",
        "Bar, gerai makanan, toko: siapa pun yang dibayar atas penjualannya.",
        "Bar, Essensstand, Laden: alle, die für ihre Verkäufe bezahlt werden.",
      ),
    ],
    [
      products.length > 0,
      "merchants",
      phrase("Import a price list", "Impor daftar harga", "Preisliste importieren"),
      phrase(
        "From CSV or xlsx, or product by product.",
        "Dari CSV atau xlsx, atau satu per satu.",
        "Aus CSV oder xlsx, oder Produkt für Produkt.",
      ),
    ],
    [
      covers(positions),
      "terminals",
      phrase("Add a station and a till", "Tambah loket dan kasir", "Station und Kasse anlegen"),
      phrase(
        "A station issues cards and tops them up. A till sells.",
        "Loket menerbitkan dan mengisi kartu. Kasir menjual.",
        "Eine Station gibt Karten aus und lädt sie auf. Eine Kasse verkauft.",
      ),
    ],
    [
      !gatesNeeded || positions.some(({ role }) => role === "gate"),
      "settings",
      phrase("Decide on check-in", "Tentukan aturan check-in", "Check-in festlegen"),
      phrase(
        "Add a gate, or turn check-in off. Look at the limits and fees too.",
        "Tambah gerbang, atau matikan check-in. Periksa juga batas dan biaya.",
        "Lege einen Einlass an oder schalte den Check-in ab. Prüfe auch Limits und Gebühren.",
      ),
    ],
    [
      operators.length > 0,
      "operators",
      phrase("Add operators", "Tambah operator", "Bedienungen anlegen"),
      phrase(
        "Each has a PIN. Make at least one a supervisor.",
        "Masing-masing punya PIN. Jadikan minimal satu supervisor.",
        "Jede hat eine PIN. Mache mindestens eine zur Aufsicht.",
      ),
    ],
    [
      covers(terminals),
      "terminals",
      phrase("Enrol the terminals", "Daftarkan terminal", "Terminals anmelden"),
      phrase(
        "Make a code for each position, and type it into the terminal.",
        "Buat kode untuk tiap posisi, lalu ketik di terminal.",
        "Erzeuge je Standort einen Code und gib ihn am Terminal ein.",
      ),
    ],
  ] as const;
  const done = steps.filter(([isDone]) => isDone).length;
  if (done === steps.length) return null;
  return (
    <Section
      title={phrase("Get ready to sell", "Bersiap berjualan", "Bereit zum Verkauf")}
      actions={<Badge tone="brand">{`${done} / ${steps.length}`}</Badge>}
    >
      <ol className="link-rows two">
        {steps.map(([isDone, page, title, note]) => (
          <LinkRow
            key={title.en}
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
