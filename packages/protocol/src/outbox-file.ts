// An outbox file is JSON lines: a header, signed parts of one batch each, and a last line that counts them.
// The back office's page reads it too, so this file needs neither Node nor zod.

const FORMAT = "taptill-outbox";
export const OUTBOX_VERSION = 1;
const MAX_OUTBOX_FILE_BYTES = 1024 * 1024 * 1024;
export const MAX_OUTBOX_LINE_LENGTH = 2_000_000;

export type OutboxFault = "not_an_outbox" | "newer_outbox" | "incomplete_outbox" | "outbox_too_large";

export function outboxHeader(exportedAt: number): string {
  return `${JSON.stringify({ format: FORMAT, version: OUTBOX_VERSION, exportedAt })}\n`;
}

export function outboxTrailer(parts: number): string {
  return `${JSON.stringify({ parts })}\n`;
}

function faultOfHeader(line: string): OutboxFault | null {
  try {
    const { format, version } = JSON.parse(line);
    if (format !== FORMAT) return "not_an_outbox";
    return version === OUTBOX_VERSION ? null : version > OUTBOX_VERSION ? "newer_outbox" : "not_an_outbox";
  } catch {
    return "not_an_outbox";
  }
}

/** A mail program may have changed the line ends. Null stands for a line that is too long, and ends the file. */
async function* linesOf(file: Blob): AsyncGenerator<string | null> {
  const reader = file.stream().getReader();
  const decoder = new TextDecoder();
  let rest = "";
  for (let done = false; !done; ) {
    const chunk = await reader.read();
    done = chunk.done;
    const lines = (rest + (done ? "\n" : decoder.decode(chunk.value, { stream: true }))).split("\n");
    if (lines.some(({ length }) => length > MAX_OUTBOX_LINE_LENGTH)) return yield null;
    rest = lines.pop() ?? "";
    yield* lines.map((line) => line.trim()).filter((line) => line !== "");
  }
}

/** Whether the file is whole, before any of it is sent. Only the backend can check the signatures. */
export async function surveyOutbox(file: Blob): Promise<{ parts: number } | { fault: OutboxFault }> {
  if (file.size > MAX_OUTBOX_FILE_BYTES) return { fault: "outbox_too_large" };
  let count = 0;
  let last = "";
  for await (const line of linesOf(file)) {
    const fault = count++ === 0 ? faultOfHeader(line ?? "") : null;
    if (fault !== null) return { fault };
    last = line ?? "";
  }
  if (count === 0) return { fault: "not_an_outbox" };
  const parts = count - 2;
  return `${last}\n` === outboxTrailer(parts) ? { parts } : { fault: "incomplete_outbox" };
}

/** The lines between the first and the last, of a file that has passed `surveyOutbox`. */
export async function* outboxParts(file: Blob): AsyncGenerator<string> {
  let count = 0;
  let previous = "";
  for await (const line of linesOf(file)) {
    if (++count > 2) yield previous;
    previous = line ?? "";
  }
}
