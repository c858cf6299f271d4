import { hasMagic } from "./header.ts";

export type CardKind = "blank" | "taptill" | "foreign";

// NFC Forum Type 2 Tag, TLV blocks.
const TLV_NULL = 0x00;
const TLV_LOCK_CONTROL = 0x01;
const TLV_MEMORY_CONTROL = 0x02;
const TLV_NDEF = 0x03;
const EMPTY_RECORD = [0xd0, 0x00, 0x00];

/**
 * What an NTAG21x holds, judged with no keys. `userData` is null when it cannot be read; `guarded` says that a
 * password, a lock or a limit on attempts is set.
 */
export function classifyCard(userData: Uint8Array | null, guarded: boolean): CardKind {
  if (userData === null) return "foreign";
  if (hasMagic(userData)) return "taptill";
  return !guarded && holdsNoMessage(userData) ? "blank" : "foreign";
}

/** Pages after the message have no guaranteed factory content, so they do not count. */
function holdsNoMessage(data: Uint8Array): boolean {
  let offset = 0;
  while (offset < data.length) {
    const type = data[offset];
    const length = data[offset + 1];
    if (type === TLV_NULL) offset += 1;
    else if ((type === TLV_LOCK_CONTROL || type === TLV_MEMORY_CONTROL) && length === 3) offset += 5;
    else if (type !== TLV_NDEF) return false;
    else if (length === 0) return true;
    else return length === 3 && EMPTY_RECORD.every((byte, index) => data[offset + 2 + index] === byte);
  }
  return true;
}
