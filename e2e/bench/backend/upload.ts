import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { type ReplicateAnswer, type SyncMark, TERMINAL_API, type TerminalRoute } from "@taptill/protocol";
import { cardsPerPage, pauseMs, SYNC_TIMEOUT_MS } from "@taptill/terminal";
import type { Written } from "./crowd.ts";
import type { Post, Site } from "./site.ts";
import { batchesOf, type Events, requestOf } from "./wire.ts";

/** About an hour of failures in a row. */
const MOST_FAILURES = 100;
/** In the outbox: the record and three events. */
const ITEMS_PER_SALE = 4;

/** Null for what a terminal takes as a passing failure: no answer in time, or a 503. */
export async function call(site: Site, post: Post, route: TerminalRoute, body: string): Promise<string | null> {
  const headers = { authorization: `Bearer ${post.assignment.token}` };
  const signal = AbortSignal.timeout(SYNC_TIMEOUT_MS);
  const sent = request(site.url + TERMINAL_API[route].path, { method: "POST", headers, signal });
  // A failure that matters also ends the wait below.
  sent.on("error", () => {}).end(body);
  let status: number | undefined;
  let answer: string;
  try {
    const [response] = await once(sent, "response");
    status = response.statusCode;
    answer = await text(response);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ECONNREFUSED") throw error;
    return null;
  }
  if (status === 503) return null;
  if (status !== 200) throw new Error(`${route} was answered ${status} ${answer}`);
  return answer;
}

function markOf({ assignment, round }: Post): SyncMark {
  return { epoch: assignment.epoch, round };
}

/**
 * The body without its opening brace, so that it is made once however often it is sent. As text, because every few
 * large buffers would make V8 mark the whole festival's history, on the cores that are being measured.
 */
export function fieldsOf(batch: readonly Written[], events: Events): string {
  return JSON.stringify(requestOf(batch, events)).slice(1);
}

export function marked(post: Post, fields: string): string {
  return `{"mark":${JSON.stringify(markOf(post))},${fields}`;
}

/** False for a passing failure. Throws if anything was refused or flagged, but for a repeated event. */
export async function replicate(site: Site, post: Post, body: string): Promise<boolean> {
  const answer = await call(site, post, "replicate", body);
  if (answer === null) return false;
  post.round++;
  const { results, events }: ReplicateAnswer = JSON.parse(answer);
  const fault =
    results.find(({ result }) => result === "refused") ??
    events?.flags[0] ??
    events?.rejections.find(({ reason }) => reason !== "duplicate_counter");
  if (fault) throw new Error(`The backend objects: ${JSON.stringify(fault)}`);
  return true;
}

async function pullPage(site: Site, post: Post, backlog: number): Promise<boolean> {
  const asked = {
    cursor: post.cursor,
    limit: cardsPerPage(backlog),
    newestKeyId: 1,
    backlog,
    terminalTimeMs: Date.now(),
  };
  const answer = await call(site, post, "sync", JSON.stringify({ mark: markOf(post), ...asked }));
  if (answer === null) return false;
  post.round++;
  // The cards are of no use here, and parsing them would take time from the backend.
  post.cursor = /"cursor":"([^"]+)"/.exec(answer.slice(answer.lastIndexOf('"cursor":')))?.[1] ?? null;
  return true;
}

function byTerminal(transactions: readonly Written[]): [Post, Written[][]][] {
  return [...Map.groupBy(transactions, ({ post }) => post)].map(([post, own]) => [post, batchesOf(own)]);
}

/**
 * Every terminal at once, each as its sync worker does after an outage: a page of the snapshot, then a batch with the
 * relayed events, and a pause after a failure. Gives the number of calls that failed.
 */
export async function uploadBacklogs(
  site: Site,
  transactions: readonly Written[],
  taken: (count: number) => void,
): Promise<number> {
  let failed = 0;
  await Promise.all(
    byTerminal(transactions).map(async ([post, batches]) => {
      for (const [index, batch] of batches.entries()) {
        let fields: string | undefined;
        const exchange = async (): Promise<boolean> => {
          if (!(await pullPage(site, post, (batches.length - index) * batch.length * ITEMS_PER_SALE))) return false;
          fields ??= fieldsOf(batch, "relayed");
          return replicate(site, post, marked(post, fields));
        };
        for (let failures = 1; !(await exchange()); failures++) {
          if (failures === MOST_FAILURES) throw new Error("A terminal cannot get its batch through");
          failed++;
          await sleep(pauseMs(failures, 0, Math.random));
        }
        taken(batch.length);
      }
    }),
  );
  return failed;
}

/** The cheapest way to give a site a history: no snapshot, no relayed events, and three batches at a time. */
export async function uploadHistory(site: Site, transactions: readonly Written[]): Promise<void> {
  const batches = byTerminal(transactions).flatMap(([post, own]) => own.map((batch) => ({ post, batch })));
  const inTimeOrder = batches.sort((a, b) => (a.batch[0]?.timestamp ?? 0) - (b.batch[0]?.timestamp ?? 0)).values();
  const work = async (): Promise<void> => {
    for (const { post, batch } of inTimeOrder) {
      const body = JSON.stringify(requestOf(batch, "own"));
      // Two batches of one terminal may be on their way together, so they carry no mark and count no round.
      if (!(await replicate(site, { ...post }, body))) throw new Error("The backend did not take a batch");
    }
  };
  await Promise.all([work(), work(), work()]);
}
