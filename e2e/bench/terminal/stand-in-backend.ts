import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { type AnswerOf, type RequestOf, TERMINAL_API } from "@taptill/protocol";
import { cardInfoOf } from "./fill.ts";

type Route = "sync" | "replicate" | "reconcile" | "reserve";

/** `ignore` accepts the connection and never answers. */
export type Manner = "answer" | "ignore" | "cut";

function allAccepted(events: readonly unknown[]): AnswerOf<"reconcile"> {
  return { accepted: events.length, rejected: 0, flags: [], rejections: [] };
}

/**
 * Acknowledges whatever a terminal sends, at once. A real backend would take the terminal's two cores, and be slower,
 * which would leave its sync worker less to do.
 */
export class StandInBackend {
  /** Towards the sync worker, and towards a tap. */
  syncs: Manner = "answer";
  taps: Manner = "answer";
  records = 0;
  ignoredTaps = 0;
  #mostRecords = Number.POSITIVE_INFINITY;
  #resume = (): void => {};
  readonly #server = createServer(
    (request, response) => void this.#serve(request, response).catch(() => response.destroy()),
  );

  readonly #answers: { readonly [Name in Route]: (request: RequestOf<Name>) => AnswerOf<Name> } = {
    sync: ({ mark }) => ({
      ...mark,
      ...{ serverTimeMs: Date.now(), highestTransactionNumber: 0, numbersReused: false },
      ...{ settings: null, cards: [], cursor: "cursor", more: false },
    }),
    replicate: ({ items, events = [] }) => {
      this.records += items.length;
      const results = items.map(({ sequence }) => ({ result: "stored" as const, sequence, transactionId: sequence }));
      return { results, events: allAccepted(events) };
    },
    reconcile: ({ events }) => allAccepted(events),
    reserve: ({ card }) => ({ epoch: "00".repeat(8), refusal: null, info: cardInfoOf(card) }),
  };

  /** Past this many more records, the sync worker's next upload waits. */
  allow(records: number): void {
    this.#mostRecords = this.records + records;
    if (records > 0) this.#resume();
  }

  async listen(): Promise<string> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  [Symbol.dispose](): void {
    this.#server.close().closeAllConnections();
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const route = (Object.keys(this.#answers) as Route[]).find((name) => TERMINAL_API[name].path === request.url);
    const manner = route === "reserve" ? this.taps : this.syncs;
    if (route === undefined || manner === "cut") return void response.destroy();
    if (manner === "ignore") {
      if (route === "reserve") this.ignoredTaps++;
      return;
    }
    if (route === "replicate" && this.records >= this.#mostRecords) {
      await new Promise<void>((resolve) => {
        this.#resume = resolve;
      });
    }
    response.end(JSON.stringify(this.#answers[route]((await json(request)) as never)));
  }
}
