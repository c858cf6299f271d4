import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { remark, Unreadable } from "./remark.ts";

const MARKS = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;

const SAMPLE_BYTES = 512;

/** With no mark, UTF-16 shows in the zero that is half of every Latin letter. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return "utf-16le";
  return zerosAt(0) > sample.length / 4 ? "utf-16be" : undefined;
}

/** UTF-8 with a few stray bytes is damaged. Read as Windows-1252, its good letters would be garbled too. */
function looksLikeUtf8(bytes: Buffer): boolean {
  return isUtf8(bytes) || /[\xc2\xc3][\xa1-\xbf]|\xe2[\x80\x82][\x80-\xbf]/.test(bytes.toString("latin1"));
}

/** What cannot be decoded becomes U+FFFD, for the row that holds it to report. */
export function decode(bytes: Buffer, chosen: string | undefined): { text: string; assumed: boolean } {
  if (chosen !== undefined && !iconv.encodingExists(chosen)) throw new Unreadable(remark("unknown_encoding", chosen));
  const start = bytes.subarray(0, 4).toString("hex");
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? chosen ?? unmarkedUtf16(bytes) ?? (looksLikeUtf8(bytes) ? "utf-8" : undefined);
  // DOS ended a text file with Ctrl-Z, and some exports pad it with zeros.
  let text = iconv.decode(bytes, known ?? "windows-1252");
  let end = text.length;
  while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
  text = text.slice(0, end);
  if (text.includes("\0") || text.startsWith("%PDF")) throw new Unreadable(remark("other_format"));
  return { text, assumed: known === undefined };
}
