import { type ChipName, FIRST_USER_PAGE, PAGE_BYTES, USER_PAGES } from "./chips.ts";
import { type Card, type CardReading, decodeCard } from "./decode.ts";
import { CardImage } from "./image.ts";
import type { KeyRing } from "./keys.ts";
import { type CardChange, firstStep, nextStep, type Stamp, type Step } from "./step.ts";
import { type PageWrite, planIssue, planWrite } from "./write-plan.ts";

export const UID = "04a1b2c3d4e5f6";
export const CARD_ID = "000700000001";
export const NOW = 1_746_690_000;

const key = (first: number): Uint8Array => Uint8Array.from({ length: 32 }, (_, index) => first + index);

export const KEYS: KeyRing = {
  editionTag: 0x1234abcd,
  passwordKey: key(0x20),
  currentKeyId: 1,
  macKeys: new Map([[1, key(0)]]),
};
export const ROTATED_KEYS: KeyRing = { ...KEYS, currentKeyId: 2, macKeys: new Map([...KEYS.macKeys, [2, key(0x40)]]) };

/** For tests: a chip's user pages in memory, issued and then changed through the real write plans. */
export class TestCard {
  readonly bytes: Uint8Array;
  keys = KEYS;

  constructor(chip: ChipName = "NTAG215") {
    this.bytes = new Uint8Array(USER_PAGES[chip] * PAGE_BYTES);
    const header = { chip, cardId: CARD_ID, editionTag: KEYS.editionTag };
    const { before, after } = planIssue(this.image(), header, firstStep(CARD_ID, this.stamp()), KEYS);
    this.store([...before, ...after]);
  }

  image(uid: string = UID): CardImage {
    const image = new CardImage(uid);
    image.set(FIRST_USER_PAGE, this.bytes);
    return image;
  }

  read(keys: KeyRing = this.keys): CardReading {
    return decodeCard(this.image(), keys);
  }

  get card(): Card {
    const reading = this.read();
    if (reading.kind !== "card") throw new Error(`The card reads as ${reading.kind}`);
    return reading.card;
  }

  stamp(changes: Partial<Stamp> = {}): Stamp {
    return { assignmentId: 7, transactionNumber: 0, timestamp: NOW, keyId: this.keys.currentKeyId, ...changes };
  }

  plan(change: CardChange, stamp: Partial<Stamp> = {}): { step: Step; writes: PageWrite[] } {
    const { card } = this;
    const step = nextStep(card, change, this.stamp(stamp));
    const { prepare, commit } = planWrite(card, step, this.keys);
    return { step, writes: [...prepare, commit] };
  }

  apply(...changes: CardChange[]): this {
    for (const change of changes) this.store(this.plan(change).writes);
    return this;
  }

  store(writes: readonly PageWrite[]): void {
    for (const { page, data } of writes) this.bytes.set(data, (page - FIRST_USER_PAGE) * PAGE_BYTES);
  }

  flip(page: number, byte = 0, mask = 1): void {
    const offset = (page - FIRST_USER_PAGE) * PAGE_BYTES + byte;
    this.bytes[offset] = (this.bytes[offset] ?? 0) ^ mask;
  }
}

export function buy(amount: number, vouchers = 0): CardChange {
  return { kind: "purchase", amount, vouchers };
}

/** Checked in, with 10,000 on it. */
export function readyCard(chip?: ChipName): TestCard {
  return new TestCard(chip).apply({ kind: "load", amount: 10_000 }, { kind: "checkin" });
}
