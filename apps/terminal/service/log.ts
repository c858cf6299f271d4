import { join } from "node:path";
import type { Writable } from "node:stream";
import { type Logger, pino } from "pino";
import { createStream } from "rotating-file-stream";

/** The part of pino that the service uses. Never pass it a token, a key, a PIN or a command's input. */
export interface Log {
  info(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

export type FileLog = Logger & { write(line: string): void; close(): Promise<void> };

/** JSON lines in the data folder's `logs`, ten files of 10 MB at most. A full disk costs log lines and nothing else. */
export function fileLog(dataDir: string, name = "terminal"): FileLog {
  const options = { path: join(dataDir, "logs"), size: "10M", rotate: 9, mode: 0o600 } as const;
  const open = (): Writable => (createStream(`${name}.log`, options) as Writable).on("error", () => {});
  let stream = open();
  let closed = false;
  const write = (line: string): void => {
    if (closed) return;
    if (stream.destroyed) stream = open();
    stream.write(line);
  };
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      closed = true;
      if (stream.destroyed) resolve();
      else stream.end(() => resolve());
    });
  return Object.assign(pino({ base: null }, { write }), { write, close });
}
