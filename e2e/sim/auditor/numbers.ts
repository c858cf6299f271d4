import type { Books } from "./books.ts";
import type { CardWatch } from "./cards.ts";
import { DELIVERY_BASE } from "./chip.ts";
import type { Custody } from "./custody.ts";
import type { Offers } from "./offers.ts";
import type { Verdict } from "./verdict.ts";

const COLLISION = "assignment_id_given_twice";

function repeatsIn(numbers: readonly number[]): number[] {
  return numbers.filter((number, index) => numbers.indexOf(number) < index);
}

/** Listens to the backend's answers for the numbers that it gives out, none of which may come twice unnoticed. */
export class Numbers {
  readonly #custody: Custody;
  readonly #tokens = new Map<number, Set<string>>();
  readonly #offers: Offers;

  constructor(custody: Custody, offers: Offers) {
    this.#custody = custody;
    this.#offers = offers;
  }

  noteAssignment(id: number, token: string): void {
    this.#tokens.set(id, (this.#tokens.get(id) ?? new Set()).add(token));
  }

  check({ findings, deliveries }: Books, watch: CardWatch, verdict: Verdict): void {
    const restores = findings.filter(({ kind }) => kind === "backend_restored");
    for (const [id, tokens] of this.#tokens) {
      const noticed = restores.some((one) => one.assignmentId === id && one.evidence.reason === COLLISION);
      if (tokens.size > 1 && !noticed) verdict.fail("ids_unique", null, `Assignment id ${id} was given out twice`);
    }
    const restoreNoticed = restores.some(({ evidence }) => evidence.reason !== COLLISION);
    for (const { cardId, guest, chain } of watch.cards.values()) {
      const fail = (what: string): void => verdict.fail("ids_unique", guest, `Card ${cardId}: ${what}`);
      if (watch.repeatedIds.has(cardId)) fail("its id was given to two chips");
      const taken = [...chain.values()].map(({ number }) => number - DELIVERY_BASE).filter((number) => number > 0);
      for (const number of repeatsIn(taken)) fail(`it has taken delivery ${number} twice`);

      const stored = deliveries.flatMap((one) => (one.cardId === cardId ? (one.number ?? []) : []));
      const offers = this.#offers.deliveriesFor(cardId);
      const forgotten = restoreNoticed && offers.some(({ moment }) => this.#custody.erased(moment));
      const distinct = new Map(offers.map(({ number, amount }) => [`${number} ${amount}`, number]));
      for (const number of [...repeatsIn(stored), ...(forgotten ? [] : repeatsIn([...distinct.values()]))]) {
        fail(`delivery number ${number} was given out twice`);
      }
    }
  }
}
