import type { Tag } from "./tag.ts";

export type ReaderStatus =
  | { readonly state: "starting" }
  /** The smart-card service does not answer. */
  | { readonly state: "no_service" }
  /** The PC/SC addon is not built on this computer. */
  | { readonly state: "no_driver" }
  | { readonly state: "no_reader" }
  /** The reader cannot send the card's password. */
  | { readonly state: "unsupported"; readonly name: string }
  | { readonly state: "ready"; readonly name: string };

export type ReaderEvent =
  | { readonly kind: "status"; readonly status: ReaderStatus }
  /** A card arrived. Its tag is good until the next `card` or `removed` event. */
  | { readonly kind: "card"; readonly tag: Tag }
  | { readonly kind: "removed" };

/** A source of cards. It recovers from its own faults, and reports them only as a status. */
export interface Reader {
  /** The listener hears the current status at once, and of a card that is already there. */
  start(listener: (event: ReaderEvent) => void): void;
  stop(): Promise<void>;
}
