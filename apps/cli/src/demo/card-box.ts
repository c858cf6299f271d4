import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CardImage, classifyCard, decodeCard, FIRST_USER_PAGE, type KeyRing, PAGE_BYTES } from "@taptill/card-format";
import { type CardJson, EmulatedCard } from "@taptill/nfc/emulator";
import { replaceFile, type TrayCard } from "@taptill/terminal";

const FORMAT = 1;
const BLANKS_AT_FIRST = 3;
const MAX_CARDS = 40;

/** An NDEF text record that says "Hi". */
const SOMEONE_ELSES_DATA = Uint8Array.of(0x03, 0x09, 0xd1, 0x01, 0x05, 0x54, 0x02, 0x65, 0x6e, 0x48, 0x69, 0xfe);

function blankCard(): EmulatedCard {
  return EmulatedCard.create("NTAG215", `04${randomBytes(6).toString("hex")}`);
}

function firstCards(): EmulatedCard[] {
  const foreign = blankCard();
  foreign.setImage(SOMEONE_ELSES_DATA, FIRST_USER_PAGE);
  const phone = EmulatedCard.create("phone", `08${randomBytes(3).toString("hex")}`);
  return [...Array.from({ length: BLANKS_AT_FIRST }, blankCard), foreign, phone];
}

/** The demo's virtual cards. Like real ones, they keep what was written to them, whatever happens to the demo. */
export class CardBox {
  readonly cards: EmulatedCard[];
  readonly #path: string;
  #saved = "";

  constructor(dataDir: string) {
    this.#path = join(dataDir, "cards.json");
    const stored: { format: number; cards: CardJson[] } | null = existsSync(this.#path)
      ? JSON.parse(readFileSync(this.#path, "utf8"))
      : null;
    if (stored && stored.format !== FORMAT) throw new Error(`${this.#path} is from a newer Taptill. Update Taptill.`);
    this.cards = stored?.cards.map((card) => EmulatedCard.fromJSON(card)) ?? firstCards();
    this.save();
  }

  addBlank(): void {
    if (this.cards.length < MAX_CARDS) this.cards.push(blankCard());
    this.save();
  }

  save(): void {
    const text = JSON.stringify({ format: FORMAT, cards: this.cards });
    if (text !== this.#saved) replaceFile(this.#path, text);
    this.#saved = text;
  }
}

/** What is really on the chip, read past reader and terminal. */
export function contentsOf(
  card: EmulatedCard,
  keys: KeyRing,
): Pick<TrayCard, "kind" | "cardId" | "balance" | "checkedIn" | "torn"> {
  const nothing = { cardId: null, balance: null, checkedIn: false, torn: false };
  if (card.chip === null) return { kind: "phone", ...nothing };
  const bytes = card.getImage();
  const image = new CardImage(card.uid);
  image.set(0, bytes);
  const reading = decodeCard(image, keys);
  if (reading.kind === "unfinished") return { kind: "blank", ...nothing, torn: true };
  if (reading.kind !== "card")
    return { kind: classifyCard(bytes.subarray(FIRST_USER_PAGE * PAGE_BYTES), false), ...nothing };
  const { header, slot, torn } = reading.card;
  return {
    kind: "taptill",
    cardId: header.cardId,
    balance: slot.balance,
    checkedIn: slot.state === "CHECKED_IN",
    torn,
  };
}
