import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { createGunzip } from "node:zlib";
import { z } from "zod";

// A backup is gzip over lines of text: a header in JSON; for each of the header's tables, its rows as COPY writes them
// and then the line `\.`; and last `{"sha256":"…"}`, of all that came before.

const FORMAT = "taptill-backup";
const VERSION = 1;
const OPENING = `{"format":"${FORMAT}",`;
const END_OF_ROWS = Buffer.from("\\.\n");
const NEWLINE = 0x0a;
const MAX_LINE_BYTES = 64 * 1024 * 1024;

const tableSchema = z.object({ name: z.string(), columns: z.array(z.string()).min(1) });
export type Table = z.infer<typeof tableSchema>;

const headerSchema = z.object({
  createdAt: z.iso.datetime(),
  migrations: z.array(z.object({ createdAt: z.int(), hash: z.string() })).min(1),
  tables: z.array(tableSchema),
  sequences: z.array(z.object({ name: z.string(), value: z.string().nullable() })),
});
export type Header = z.infer<typeof headerSchema>;

function trailer(sha256: string): string {
  return `${JSON.stringify({ sha256 })}\n`;
}

/** The file's content, before gzip. */
export async function* encode(header: Header, rowsOf: (table: Table) => AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const hash = createHash("sha256");
  const hashed = (bytes: Buffer): Buffer => {
    hash.update(bytes);
    return bytes;
  };
  yield hashed(Buffer.from(`${JSON.stringify({ format: FORMAT, version: VERSION, ...header })}\n`));
  for (const table of header.tables) {
    for await (const chunk of rowsOf(table)) yield hashed(chunk);
    yield hashed(END_OF_ROWS);
  }
  yield Buffer.from(trailer(hash.digest("hex")));
}

export function newerBackup(path: string): Error {
  return new Error(`${path} is from a newer version of Taptill. Update Taptill.`);
}

/** Reads a backup from its start to its end: `header`, `rows` once for each table, then `finish`. */
export class BackupReader {
  readonly #path: string;
  readonly #signal: AbortSignal | undefined;
  readonly #file;
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #hash = createHash("sha256");
  /** It always begins at the start of a line. */
  #held: Buffer = Buffer.alloc(0);
  #isBackup = false;

  constructor(path: string, signal?: AbortSignal) {
    const text = createGunzip({ chunkSize: 64 * 1024 });
    this.#path = path;
    this.#signal = signal;
    this.#file = createReadStream(path).on("error", (error) => text.destroy(error));
    // The next read reports it.
    text.on("error", () => {});
    this.#chunks = this.#file.pipe(text)[Symbol.asyncIterator]();
  }

  get bytesRead(): number {
    return this.#file.bytesRead;
  }

  async header(): Promise<Header> {
    while (this.#held.length < OPENING.length) await this.#needMore();
    if (this.#held.toString("utf8", 0, OPENING.length) !== OPENING) throw this.#unreadable();
    this.#isBackup = true;
    const line = await this.#line();
    let header: { version?: unknown };
    try {
      header = JSON.parse(line);
    } catch {
      throw this.#unreadable();
    }
    if (Number(header.version) > VERSION) throw newerBackup(this.#path);
    const { data } = headerSchema.safeParse(header);
    if (header.version !== VERSION || data === undefined) throw this.#unreadable();
    return data;
  }

  /** COPY doubles every backslash in a value, so no row can look like the end. */
  async *rows(): AsyncGenerator<Buffer> {
    for (;;) {
      const held = this.#held;
      let end = held.indexOf(END_OF_ROWS);
      while (end > 0 && held[end - 1] !== NEWLINE) end = held.indexOf(END_OF_ROWS, end + 1);
      const length = end >= 0 ? end : held.lastIndexOf(NEWLINE) + 1;
      if (length > 0) yield this.#take(length);
      if (end >= 0) break;
      await this.#needMore();
    }
    this.#take(END_OF_ROWS.length);
  }

  async finish(): Promise<void> {
    const expected = trailer(this.#hash.copy().digest("hex"));
    if ((await this.#line()) !== expected || this.#held.length > 0 || (await this.#more())) throw this.#unreadable();
  }

  [Symbol.dispose](): void {
    this.#file.destroy();
  }

  async #line(): Promise<string> {
    while (!this.#held.includes(NEWLINE)) await this.#needMore();
    return this.#take(this.#held.indexOf(NEWLINE) + 1).toString();
  }

  #take(length: number): Buffer {
    const taken = this.#held.subarray(0, length);
    this.#held = this.#held.subarray(length);
    this.#hash.update(taken);
    return taken;
  }

  async #needMore(): Promise<void> {
    if (this.#held.length > MAX_LINE_BYTES || !(await this.#more())) throw this.#unreadable();
  }

  async #more(): Promise<boolean> {
    this.#signal?.throwIfAborted();
    const { done, value } = await this.#chunks.next().catch((error: NodeJS.ErrnoException) => {
      if (!error.code?.startsWith("Z_")) throw error;
      // gzip may fail before it has given its first bytes, and only this fault says that the file is no gzip at all.
      this.#isBackup ||= this.#file.bytesRead > 0 && error.message !== "incorrect header check";
      throw this.#unreadable();
    });
    if (!done) this.#held = Buffer.concat([this.#held, value]);
    return !done;
  }

  #unreadable(): Error {
    const fault = this.#isBackup ? "is damaged: it has been cut short or altered" : "is not a Taptill backup";
    return new Error(`${this.#path} ${fault}.`);
  }
}
