import { createHash } from "node:crypto";

/** Whom a line is about: a guest by number, everybody (a disaster), or nobody (routine). */
export type About = number | "everybody" | "nobody";

/** Everything that happened in a run, in order. */
export class History {
  readonly #lines: { readonly about: About; readonly text: string }[] = [];
  readonly #nowMs: () => number;

  constructor(nowMs: () => number) {
    this.#nowMs = nowMs;
  }

  add(about: About, text: string): void {
    this.#lines.push({
      about,
      text: `${new Date(this.#nowMs()).toISOString().slice(5, 19).replace("T", " ")}  ${text}`,
    });
  }

  of(guest: number | null): string[] {
    return this.#lines.filter(({ about }) => about === guest || about === "everybody").map(({ text }) => text);
  }

  all(): string[] {
    return this.#lines.map(({ about, text }) => (typeof about === "number" ? `${text}  [guest ${about}]` : text));
  }

  /** Two runs with one digest did the same things and ended with the same books. */
  digest(journal: string): string {
    return createHash("sha256").update(this.all().join("\n")).update(journal).digest("hex").slice(0, 16);
  }
}
