import type { Finding } from "./doctor/finding.ts";
import type { Tag } from "./tag.ts";

export type ReaderStatus =
  | { readonly state: "starting" }
  /** The smart-card service does not answer. `detail` is the cause, in English. */
  | { readonly state: "no_service"; readonly detail?: string }
  /** The PC/SC addon is not built on this computer. */
  | { readonly state: "no_driver"; readonly detail?: string }
  | { readonly state: "no_reader" }
  /** An unknown model that has read no card yet. It may as well be a laptop's slot for chip cards. */
  | { readonly state: "untried"; readonly name: string }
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
  /** What stands between this computer and a working reader, found without disturbing a tap. */
  diagnose?(): Promise<Finding[]>;
}
