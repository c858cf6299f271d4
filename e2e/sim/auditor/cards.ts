import { type ChipCard, type ChipEvent, Keys, readChip } from "./chip.ts";
import type { Custody, Receipt } from "./custody.ts";
import type { History } from "./history.ts";

/** Every tap reads at least this many events. */
const ALWAYS_READ = 2;

export interface SeenEvent extends ChipEvent {
  readonly moment: number;
  /** The terminals that read it in a tap that went well. */
  readonly witnesses: Receipt[];
}

/** How a card came to be. */
export interface Issue {
  /** Of the station that made it. */
  readonly record: Receipt;
  readonly replaces: string | null;
}

/** All that one card id has ever shown in its chip's bytes. */
export interface WatchedCard {
  readonly cardId: string;
  readonly uid: string;
  readonly guest: number;
  readonly issue: Issue;
  latest: ChipCard;
  /** By counter: the history that leads to the latest state. */
  readonly chain: Map<number, SeenEvent>;
  /** By hash: with those that the card has since lost. */
  readonly events: Map<string, SeenEvent>;
  /** Weak bits have taken an event off it. */
  faded: boolean;
  /** Weak bits have left it with no valid slot. */
  ruined: boolean;
  tampered: boolean;
  /** The events that its holder took off it. */
  readonly undone: SeenEvent[];
  /** The terminals that have turned it away since. */
  readonly refusedBy: Receipt[];
}

export interface ChipSight {
  readonly uid: string;
  readonly guest: number;
  readonly image: Uint8Array;
  readonly weak: boolean;
}

interface Chip {
  /** Null while it holds no readable card. */
  card: WatchedCard | null;
  last: WatchedCard | null;
  weak: boolean;
}

/** Reads the chips' memory directly, past every reader and terminal. */
export class CardWatch {
  readonly keys = new Keys();
  readonly cards = new Map<string, WatchedCard>();
  /** Card ids that have appeared on a second chip. */
  readonly repeatedIds = new Set<string>();
  readonly #chips = new Map<string, Chip>();
  readonly #orders = new Map<string, { readonly station: string; readonly replaces: string | null }>();
  readonly #custody: Custody;
  readonly #history: History;

  constructor(custody: Custody, history: History) {
    this.#custody = custody;
    this.#history = history;
  }

  /** The card that the chip holds now, if it can be read. */
  on(uid: string): WatchedCard | null {
    return this.#chips.get(uid)?.card ?? null;
  }

  /** The card that the chip holds, or held last. */
  lastOn(uid: string): WatchedCard | null {
    return this.#chips.get(uid)?.last ?? null;
  }

  /** A station has been told to make a new card of this chip. */
  expectIssue(uid: string, station: string, replaces: string | null): void {
    this.#orders.set(uid, { station, replaces });
  }

  see({ uid, guest, image, weak }: ChipSight): void {
    const chip = this.#chips.get(uid) ?? { card: null, last: null, weak };
    this.#chips.set(uid, chip);
    const read = readChip(image, this.keys);
    const shaky = weak || chip.weak;
    chip.weak = weak;
    if (read === null) {
      if (chip.card) this.#history.add(guest, `chip: card ${chip.card.cardId} cannot be read`);
      if (chip.last && shaky) chip.last.ruined = true;
      chip.card = null;
      return;
    }
    const card = this.cards.get(read.cardId) ?? this.#begin(read, uid, guest);
    if (card.uid !== uid) this.repeatedIds.add(card.cardId);
    chip.card = card;
    chip.last = card;
    if (this.#follow(card, read).length > 0 && shaky) card.faded = true;
  }

  /** Its holder has just changed the chip's bytes. */
  seeTampered(sight: ChipSight): void {
    const card = this.lastOn(sight.uid);
    const before = [...(card?.chain.values() ?? [])];
    if (card) card.tampered = true;
    this.see(sight);
    card?.undone.push(...before.filter((event) => card.chain.get(event.counter) !== event));
  }

  /** A tap that found the card like this has gone well, so the terminal knows what it read and what it wrote. */
  witness(uid: string, terminal: string, before: ChipCard | undefined, readsWholeLog: boolean): void {
    const card = this.on(uid);
    if (card === null) return;
    const receipt = this.#custody.receipt(terminal);
    const found = before?.cardId === card.cardId ? before.events : [];
    const oldest = (readsWholeLog ? found : found.slice(0, ALWAYS_READ)).at(-1) ?? card.latest.events.at(-1);
    for (let counter = oldest?.counter ?? card.latest.counter; counter <= card.latest.counter; counter++) {
      card.chain.get(counter)?.witnesses.push(receipt);
    }
  }

  #begin(latest: ChipCard, uid: string, guest: number): WatchedCard {
    const order = this.#orders.get(uid);
    if (order === undefined) throw new Error(`Card ${latest.cardId} has appeared on a chip that no station has issued`);
    const issue = { record: this.#custody.receipt(order.station), replaces: order.replaces };
    const marks = { faded: false, ruined: false, tampered: false, undone: [], refusedBy: [] };
    const card = { cardId: latest.cardId, uid, guest, issue, latest, chain: new Map(), events: new Map(), ...marks };
    this.cards.set(card.cardId, card);
    return card;
  }

  /** Gives the events that the card has lost. */
  #follow(card: WatchedCard, read: ChipCard): SeenEvent[] {
    const { chain, events, guest, cardId } = card;
    const lost: SeenEvent[] = [];
    const drop = (counter: number): void => {
      const event = chain.get(counter);
      if (event === undefined) return;
      lost.push(event);
      chain.delete(counter);
      this.#history.add(guest, `chip: card ${cardId} has lost event ${counter}`);
    };
    for (let counter = card.latest.counter; counter > read.counter; counter--) drop(counter);
    for (const event of read.events.toReversed()) {
      const { counter, hash, type, change, balanceAfter, assignmentId, number } = event;
      if (chain.get(counter)?.hash === hash) continue;
      drop(counter);
      const seen = events.get(hash) ?? { ...event, moment: this.#custody.now(), witnesses: [] };
      events.set(hash, seen);
      chain.set(counter, seen);
      const origin = number > 2 ** 31 ? `delivery ${number - 2 ** 31}` : `${assignmentId}-${number}`;
      this.#history.add(
        guest,
        `chip: card ${cardId} event ${counter}, ${type} ${change} to ${balanceAfter} (${origin})`,
      );
    }
    card.latest = read;
    return lost;
  }
}
