import { fromHex, join, startsWith } from "../bytes.ts";
import type { CardLink } from "../link.ts";
import type { Answer, Dialect } from "./dialect.ts";
import { exactly, send } from "./portable.ts";

const IN_DATA_EXCHANGE = 0x40;
const IN_COMMUNICATE_THRU = 0x42;
const IN_LIST_PASSIVE_TARGET = 0x4a;
const RF_CONFIGURATION = 0x32;

const SILENCE = fromHex("FF 00 52 00 00");
/** One short beep with green; three beeps with red. The reader is busy while they play. */
const SIGNALS = { success: fromHex("FF 00 40 A0 04 01 00 01 01"), failure: fromHex("FF 00 40 50 04 01 01 03 01") };

/** A command to the PN532 inside the reader. The outer `90 00` only says that the wrapper worked. */
async function pn532(link: CardLink, command: number, body: ArrayLike<number>): Promise<Answer> {
  const answer = await send(link, join([0xff, 0x00, 0x00, 0x00, body.length + 2, 0xd4, command], body));
  if (typeof answer === "string") return answer;
  return startsWith(answer, [0xd5, command + 1]) ? answer.slice(2) : "garbled";
}

function cardData(answer: Answer, bytes: number): Answer {
  if (typeof answer === "string") return answer;
  if (answer.length === 0) return "garbled";
  return answer[0] === 0x00 ? exactly(answer.slice(1), bytes) : "no";
}

export const acr122: Dialect = {
  needsSession: false,

  async exchange(link, frame, replyBytes): Promise<Answer> {
    return cardData(await pn532(link, IN_COMMUNICATE_THRU, frame), replyBytes);
  },

  async writeNative(link, page, data): Promise<Answer> {
    return cardData(await pn532(link, IN_DATA_EXCHANGE, join([0x01, 0xa2, page], data)), 0);
  },

  async select(link): Promise<Answer> {
    // Left alone, the PN532 looks for a card until one comes. Item 5 bounds its retries.
    const bounded = await pn532(link, RF_CONFIGURATION, [0x05, 0x00, 0x00, 0x02]);
    if (typeof bounded === "string") return bounded;
    const found = await pn532(link, IN_LIST_PASSIVE_TARGET, [0x01, 0x00]);
    if (typeof found === "string") return found;
    if (found[0] !== 0x01) return "no";
    // Count, target, ATQA (2), SAK, UID length, UID.
    const uidBytes = found[5] ?? 0;
    return uidBytes > 0 ? exactly(found.slice(6), uidBytes) : "garbled";
  },

  async silence(link, control): Promise<boolean> {
    const reply = await (link ? link.transmit(SILENCE) : control(SILENCE));
    return reply.length === 2 && reply[0] === 0x90;
  },

  async signal(link, _control, result): Promise<void> {
    await send(link, SIGNALS[result]);
  },
};
