export type LinkFault =
  /** The card has left the reader. */
  | "removed"
  /** This exchange failed, or other software reset the card. The card may still be there. */
  | "interrupted"
  /** The reader, its service or its process is gone. */
  | "reader_failed";

export class LinkError extends Error {
  readonly fault: LinkFault;

  constructor(fault: LinkFault, message: string) {
    super(message);
    this.name = "LinkError";
    this.fault = fault;
  }
}

/** Sends a vendor's escape command to the reader itself. Most systems forbid it until told otherwise. */
export type Control = (command: Uint8Array) => Promise<Uint8Array>;

/** The port under the driver: one card on one reader. The driver handles `LinkError` and lets any other error pass. */
export interface CardLink {
  /** Resolves with the whole reply, status word included. */
  transmit(apdu: Uint8Array): Promise<Uint8Array>;
  /**
   * These commands come next, in this order, for as long as each is answered `90 00`. A link to another process may
   * send them there at once, and give their outcomes to the calls of `transmit`.
   */
  foresee?(apdus: readonly Uint8Array[]): void;
  /** Powers the card off and on, and connects to it again. */
  reconnect(): Promise<void>;
}

/** For commands that are a courtesy. Null when the port failed. */
export async function unlessLinkFails<T>(work: Promise<T>): Promise<T | null> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof LinkError) return null;
    throw error;
  }
}
