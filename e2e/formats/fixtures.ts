import { createHash } from "node:crypto";
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Role } from "@taptill/protocol";
import { Screen } from "../cli/command.ts";

/** A stopped demo, as the first release wrote it. Its keys and tokens belong to nothing else. */
export const VERSION_1 = join(import.meta.dirname, "v1");
export const LOGIN = { username: "treasurer", password: "a long sample password" };

const MIGRATION_FOLDERS = ["apps/backend/migrations", "packages/tx-engine/migrations"];

export interface Migration {
  readonly file: string;
  /** The backend's databases know a migration by this. */
  readonly when: number;
  readonly sha256: string;
}

/** By folder, oldest first. */
export function currentMigrations(): Record<string, Migration[]> {
  const read = (path: string): Buffer => readFileSync(join(import.meta.dirname, "../..", path));
  const inFolder = (folder: string): Migration[] =>
    JSON.parse(read(`${folder}/meta/_journal.json`).toString()).entries.map((entry: { tag: string; when: number }) => {
      const file = `${folder}/${entry.tag}.sql`;
      return { file, when: entry.when, sha256: createHash("sha256").update(read(file)).digest("hex") };
    });
  return Object.fromEntries(MIGRATION_FOLDERS.map((folder) => [folder, inFolder(folder)]));
}

/** The databases are kept compressed, which also keeps any program from changing them by opening them. */
export function unpack(folder: string): void {
  cpSync(VERSION_1, folder, { recursive: true });
  for (const name of globSync("**/*.gz", { cwd: folder })) {
    const path = join(folder, name);
    writeFileSync(path.slice(0, -".gz".length), gunzipSync(readFileSync(path)));
    rmSync(path);
  }
}

export interface DemoLine {
  readonly backendUrl: string;
  readonly editionId: number;
  readonly adminToken: string;
  readonly terminals: readonly { readonly role: Role; readonly url: string }[];
}

export function screenOf({ terminals }: DemoLine, role: Role): Screen {
  return new Screen(terminals.find((terminal) => terminal.role === role)?.url ?? "");
}

/** A GET, or with a body a POST, as the demo's admin. */
export async function callApi<Answer>(demo: DemoLine, path: string, body?: object): Promise<Answer> {
  const response = await fetch(`${demo.backendUrl}/api${path}`, {
    headers: { authorization: `Bearer ${demo.adminToken}` },
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  });
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Answer;
}
