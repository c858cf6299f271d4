import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, existsSync } from "node:fs";
import { link, open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import type { Writable } from "node:stream";

function refuseExisting(path: string): void {
  if (existsSync(path)) throw new Error(`${path} exists already, and is never written over. Choose another name.`);
}

async function publish(draft: string, path: string): Promise<void> {
  // A link never replaces a file. A memory stick's file system has no links.
  await link(draft, path).catch(() => {
    refuseExisting(path);
    return rename(draft, path);
  });
  // Windows cannot open a folder, and some network drives cannot flush one.
  await using folder = await open(dirname(path), "r").catch(() => null);
  await folder?.sync().catch(() => {});
}

/**
 * The file appears whole and on disk, or not at all, and only its owner can read it. `write` must end the stream.
 * `check` can read the finished draft, and keeps it from appearing by throwing.
 */
export async function writeNewFile<Result>(
  path: string,
  write: (output: Writable) => Promise<Result>,
  check?: (draft: string) => Promise<void>,
): Promise<Result & { bytes: number }> {
  refuseExisting(path);
  if (!existsSync(dirname(path))) throw new Error(`There is no folder ${dirname(path)}.`);
  const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
  const output = createWriteStream(draft, { flags: "wx", mode: 0o600, flush: true });
  const closed = new Promise<void>((resolve) => output.once("close", resolve));
  await once(output, "open").catch((error: NodeJS.ErrnoException) => {
    throw new Error(`${path} cannot be written (${error.code}).`, { cause: error });
  });
  try {
    const result = await write(output);
    await closed;
    if (output.errored) throw output.errored;
    await check?.(draft);
    await publish(draft, path);
    return { ...result, bytes: (await stat(path)).size };
  } finally {
    output.destroy();
    await closed;
    await rm(draft, { force: true });
  }
}
