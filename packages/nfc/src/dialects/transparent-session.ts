import { fromHex, join, sameBytes } from "../bytes.ts";
import type { CardLink } from "../link.ts";
import { acsFeedback } from "./acs-escape.ts";
import { type Answer, type Dialect, DONE, type Miss } from "./dialect.ts";
import { confirmWrite, exactly, send } from "./portable.ts";

const START = fromHex("FF C2 00 00 02 81 00 00");
const END = fromHex("FF C2 00 00 02 82 00 00");
const TYPE_A_LAYER_3 = fromHex("FF C2 00 02 04 8F 02 00 03");
/** Wait 10 ms for the card. The reader's own 302 µs is too short for a write. */
const TIMER = fromHex("5F 46 04 10 27 00 00");

const RESULT = 0xc0;
const VALID_BITS = 0x92;
const RF_STATUS = 0x96;
const CARD_DATA = 0x97;

type DataObjects = Map<number, Uint8Array>;

/** BER-TLV, as far as a short APDU needs it. Null unless the objects fill the reply exactly. */
function parseObjects(bytes: Uint8Array): DataObjects | null {
  const objects: DataObjects = new Map();
  let offset = 0;
  while (offset < bytes.length) {
    let tag = bytes[offset++] ?? 0;
    if ((tag & 0x1f) === 0x1f) tag = (tag << 8) | (bytes[offset++] ?? 0);
    let length = bytes[offset++] ?? 0;
    if (length > 0x7f) {
      const lengthBytes = length & 0x7f;
      if (lengthBytes < 1 || lengthBytes > 2) return null;
      length = 0;
      for (let index = 0; index < lengthBytes; index++) length = (length << 8) | (bytes[offset++] ?? 0);
    }
    if (offset + length > bytes.length || objects.has(tag)) return null;
    objects.set(tag, bytes.slice(offset, offset + length));
    offset += length;
  }
  return objects;
}

/** The outer `90 00` is there even on failure; the result is in its own object. */
async function command(link: CardLink, apdu: Uint8Array): Promise<DataObjects | Miss> {
  const answer = await send(link, apdu);
  if (typeof answer === "string") return answer;
  const objects = parseObjects(answer);
  const result = objects?.get(RESULT);
  if (!objects || result?.length !== 3) return "garbled";
  return sameBytes(result, [0x00, 0x90, 0x00]) ? objects : "no";
}

function transceive(link: CardLink, frame: Uint8Array): Promise<DataObjects | Miss> {
  const header = [0xff, 0xc2, 0x00, 0x01, TIMER.length + 2 + frame.length];
  return command(link, join(header, TIMER, [0x95, frame.length], frame, [0x00]));
}

function isFourBits(objects: DataObjects): boolean {
  return ((objects.get(VALID_BITS)?.[0] ?? 0) & 0x07) === 4;
}

/** PC/SC part 3, as on the ACR1552U. */
export const transparentSession: Dialect = {
  ...acsFeedback,
  needsSession: true,

  async exchange(link, frame, replyBytes): Promise<Answer> {
    const objects = await transceive(link, frame);
    if (typeof objects === "string") return objects;
    if (isFourBits(objects) || objects.get(RF_STATUS)?.some((byte) => byte !== 0)) return "no";
    return exactly(objects.get(CARD_DATA) ?? "garbled", replyBytes);
  },

  async writeNative(link, page, data): Promise<Answer> {
    const objects = await transceive(link, join([0xa2, page], data));
    if (typeof objects !== "string" && isFourBits(objects)) {
      return ((objects.get(CARD_DATA)?.[0] ?? 0) & 0x0f) === 0x0a ? DONE : "no";
    }
    return confirmWrite(transparentSession, link, page, data);
  },

  async select(link): Promise<Answer> {
    // A session that is already open may refuse a second start, and serves as well.
    await command(link, START);
    const switched = await command(link, TYPE_A_LAYER_3);
    return typeof switched === "string" ? switched : DONE;
  },

  async release(link): Promise<void> {
    await command(link, END);
  },
};
