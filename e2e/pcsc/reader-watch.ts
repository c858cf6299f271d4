import type { Reader, ReaderEvent, ReaderStatus, Tag } from "@taptill/nfc";

/** Starts a reader, and lets a test wait for its events in order. */
export class ReaderWatch {
  readonly events: ReaderEvent[] = [];
  #consumed = 0;
  #wake: () => void = () => {};

  constructor(reader: Reader) {
    reader.start((event) => {
      this.events.push(event);
      this.#wake();
    });
  }

  status(state: ReaderStatus["state"]): Promise<ReaderStatus> {
    return this.#next((event) => (event.kind === "status" && event.status.state === state ? event.status : null));
  }

  card(): Promise<Tag> {
    return this.#next((event) => (event.kind === "card" ? event.tag : null));
  }

  async removed(): Promise<void> {
    await this.#next((event) => (event.kind === "removed" ? event : null));
  }

  async #next<T>(pick: (event: ReaderEvent) => T | null): Promise<T> {
    for (;;) {
      const event = this.events[this.#consumed];
      if (event) {
        this.#consumed++;
        const picked = pick(event);
        if (picked) return picked;
      } else
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
    }
  }
}
