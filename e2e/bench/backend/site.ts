import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { type Backend, createBackend } from "@taptill/backend";
import type { TestDatabase } from "@taptill/backend/testing";
import { type Assignment, TERMINAL_API } from "@taptill/protocol";
import { heapFlags } from "../../../scripts/setup/heap.js";
import { TAPTILL } from "../../cli/command.ts";
import { at } from "../statistics.ts";

const TERMINALS_PER_STATION = 12;
const TILLS_PER_MERCHANT = 10;
const PRODUCTS = { Beer: 650, Wine: 900, Water: 350, Lemonade: 500, Sausage: 950, Fries: 700 };

/** A terminal as the backend has enrolled it, and how far it has come. */
export interface Post {
  readonly assignment: Assignment;
  round: number;
  cursor: string | null;
  lastNumber: number;
}

export interface Edition {
  readonly editionId: number;
  readonly adminToken: string;
  readonly stations: readonly Post[];
  readonly tills: readonly Post[];
}

export async function enrolAt({ admin, app }: Backend, editionId: number, merchantId: number | null): Promise<Post> {
  const role = merchantId === null ? "station" : "pos";
  const { id: positionId } = await admin.createPosition({ editionId, name: role, role, merchantId });
  const { code } = await admin.createEnrolmentCode({ editionId, positionId });
  const answer = await app.inject({ method: "POST", url: TERMINAL_API.enrol.path, payload: { code } });
  return { assignment: TERMINAL_API.enrol.answer.parse(answer.json()), round: 0, cursor: null, lastNumber: 0 };
}

async function createEdition(backend: Backend, terminals: number): Promise<Edition> {
  const { admin } = backend;
  const policy = {
    requireCheckIn: false,
    singleTxLimit: 200_000,
    dailyLimit: 200_000,
    weeklyLimit: 200_000,
    balanceLimit: 200_000,
  };
  const edition = { name: "Benchmark", currency: "CHF", timeZone: "Europe/Zurich", policy };
  const { id: editionId } = await admin.createEdition(edition);
  const stations: Post[] = [];
  const tills: Post[] = [];
  while (stations.length < terminals / TERMINALS_PER_STATION) stations.push(await enrolAt(backend, editionId, null));
  while (stations.length + tills.length < terminals) {
    const { id: merchantId } = await admin.createMerchant({ editionId, name: `Bar ${tills.length}` });
    for (const [name, price] of Object.entries(PRODUCTS)) {
      await admin.createProduct({ editionId, merchantId, name, price, vatRate: 8.1 });
    }
    const count = Math.min(TILLS_PER_MERCHANT, terminals - stations.length - tills.length);
    for (let till = 0; till < count; till++) tills.push(await enrolAt(backend, editionId, merchantId));
  }
  return { editionId, adminToken: (await admin.createAdminToken({ name: "Benchmark" })).token, stations, tills };
}

/** One edition in a database of its own, served by a `taptill backend` process. */
export interface Site extends Edition, AsyncDisposable {
  readonly database: TestDatabase;
  /** On the same database, in this process and with no jobs, for setting up and for the audit. */
  readonly inside: Backend;
  readonly url: string;
  readonly pid: number;
}

export async function openSite(database: TestDatabase, dataDir: string, terminals: number): Promise<Site> {
  await using stack = new AsyncDisposableStack();
  const args = [TAPTILL, "backend", "--data", dataDir, "--port", "0", "--log-to-file", "--json"];
  const env = {
    ...process.env,
    DATABASE_URL: database.url,
    TAPTILL_STRIPE_SECRET_KEY: "",
    TAPTILL_STRIPE_WEBHOOK_SECRET: "",
  };
  const child = spawn(process.execPath, [...process.execArgv, ...heapFlags("backend"), ...args], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const said: unknown[] = [];
  child.stderr.on("data", (chunk) => said.push(chunk));
  const exited = once(child, "close");
  stack.defer(async () => {
    child.kill();
    await exited;
  });
  const started = Promise.race([once(createInterface(child.stdout), "line"), exited.then(() => null)]);

  const inside = stack.adopt(await createBackend({ databaseUrl: database.url }), (backend) => backend.close());
  const edition = await createEdition(inside, terminals);
  const line = await started;
  if (line === null || child.pid === undefined) throw new Error(`The backend did not start: ${said.join("")}`);
  const owned = stack.move();
  const url: string = JSON.parse(at(line, 0)).backendUrl;
  return { ...edition, database, inside, url, pid: child.pid, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

/** The most that the backend's process has held so far. Null where the system does not tell. */
export async function peakResidentBytes({ pid }: Site): Promise<number | null> {
  const status = await readFile(`/proc/${pid}/status`, "utf8").catch(() => "");
  const kibibytes = /^VmHWM:\s+(\d+)/m.exec(status)?.[1];
  return kibibytes === undefined ? null : Number(kibibytes) * 1024;
}
