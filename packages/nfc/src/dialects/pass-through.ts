import { join } from "../bytes.ts";
import type { CardLink } from "../link.ts";
import { acsFeedback } from "./acs-escape.ts";
import { type Answer, type Dialect, DONE } from "./dialect.ts";
import { confirmWrite, exactly, send } from "./portable.ts";

function pass(link: CardLink, frame: Uint8Array): Promise<Answer> {
  return send(link, join([0xff, 0x00, 0x00, 0x00, frame.length], frame));
}

/** The ACR1252U: the chip's frame, bare, inside a pseudo-APDU. */
export const passThrough: Dialect = {
  ...acsFeedback,
  needsSession: false,

  async exchange(link, frame, replyBytes): Promise<Answer> {
    return exactly(await pass(link, frame), replyBytes);
  },

  async writeNative(link, page, data): Promise<Answer> {
    // The reader answers 63 00 whether or not the page was stored.
    await pass(link, join([0xa2, page], data));
    return confirmWrite(passThrough, link, page, data);
  },

  /** There is no command for it. Some readers do it unasked, which the driver's next read finds out. */
  async select(): Promise<Answer> {
    return DONE;
  },
};
