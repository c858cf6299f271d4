import { AUTHORITY_FILE_PATH } from "@taptill/contract/office";
import { MAX_BODY_BYTES, TERMINAL_API, type TerminalRoute } from "@taptill/protocol";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { sync } from "../features/snapshot/sync.ts";
import { reconcile } from "../features/sync/reconcile.ts";
import { replicate } from "../features/sync/replicate.ts";
import { cardInfo, findSale, reserveOnline } from "../features/taps/taps.ts";
import { authenticate, type Caller } from "../features/terminals/authenticate.ts";
import { enrol, renew } from "../features/terminals/enrol.ts";
import { vouch } from "../features/terminals/vouch.ts";
import { Budget } from "../platform/budget.ts";
import type { Context } from "../platform/context.ts";
import { forbidden, invalidToken, notFound, Refusal } from "../platform/errors.ts";
import { limitFailures, MAX_FAILURES_PER_ADDRESS } from "../platform/failed-attempts.ts";
import { parseJson, parseWith } from "../platform/parse.ts";
import { bearerToken, bodyText } from "./request.ts";

const SMALL_BODY_BYTES = 128 * 1024;

// After an outage every terminal uploads at once. Batches wait in their sockets and not in memory, and they leave
// database connections free for the calls that a customer waits on.
const BATCH_BYTES_IN_MEMORY = 2 * MAX_BODY_BYTES;
const BATCHES_AT_ONCE = 3;
const SYNCS_AT_ONCE = 2;
const TOKEN_CHECKS_AT_ONCE = 2;
/** A terminal gives up on a call after a minute. A batch that is taken any later is work done for nobody. */
const LONGEST_WAIT_MS = 48_000;

interface Route {
  readonly batch?: true;
  /** Its answer has the edition's keys, so it is closed to a third party's terminal. */
  readonly givesKeys?: true;
  readonly queue?: Budget;
  handle(caller: Caller, text: string): Promise<unknown>;
}

function routesOf(context: Context): Record<Exclude<TerminalRoute, "authority" | "enrol">, Route> {
  const batches = new Budget(BATCHES_AT_ONCE);
  return {
    renew: {
      givesKeys: true,
      handle: (caller, text) => renew(context, caller, parseWith(TERMINAL_API.renew.request, parseJson(text))),
    },
    sync: {
      givesKeys: true,
      queue: new Budget(SYNCS_AT_ONCE),
      handle: (caller, text) => sync(context, caller, parseWith(TERMINAL_API.sync.request, parseJson(text))),
    },
    replicate: { batch: true, queue: batches, handle: (caller, text) => replicate(context, caller, text) },
    reconcile: { batch: true, queue: batches, handle: (caller, text) => reconcile(context, caller, text) },
    cardInfo: {
      handle: (caller, text) => cardInfo(context, caller, parseWith(TERMINAL_API.cardInfo.request, parseJson(text))),
    },
    findSale: {
      handle: (caller, text) => findSale(context, caller, parseWith(TERMINAL_API.findSale.request, parseJson(text))),
    },
    reserve: {
      handle: (caller, text) =>
        reserveOnline(context, caller, parseWith(TERMINAL_API.reserve.request, parseJson(text))),
    },
  };
}

async function waitForMemory(memory: Budget, request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const announced = Number(request.headers["content-length"]);
  const bytes = announced >= 0 ? Math.min(announced, MAX_BODY_BYTES) : MAX_BODY_BYTES;
  const giveBack = await memory.take(bytes, LONGEST_WAIT_MS);
  if (giveBack === null) throw new Refusal(503, "busy", "Too many batches are waiting. Try again");
  if (reply.raw.destroyed) giveBack();
  else reply.raw.once("finish", giveBack).once("close", giveBack);
}

export function addTerminalRoutes(app: FastifyInstance, context: Context): void {
  const callers = new WeakMap<FastifyRequest, Caller>();
  const tokenChecks = new Budget(TOKEN_CHECKS_AT_ONCE);
  const memory = new Budget(BATCH_BYTES_IN_MEMORY);

  for (const [name, { batch, givesKeys, queue, handle }] of Object.entries(routesOf(context))) {
    app.post(TERMINAL_API[name as TerminalRoute].path, {
      bodyLimit: batch ? MAX_BODY_BYTES : SMALL_BODY_BYTES,
      config: { batch },
      // Before the body is read, so a stranger cannot make us hold one.
      async onRequest(request, reply): Promise<void> {
        const identify = (): Promise<Caller> => authenticate(context, bearerToken(request));
        const caller = await (queue ? tokenChecks.spend(identify) : identify());
        if (givesKeys && caller.assignment.apiOnly) throw forbidden("This assignment is for the API alone");
        callers.set(request, caller);
        if (batch) await waitForMemory(memory, request, reply);
      },
      async handler(request, reply): Promise<unknown> {
        const caller = callers.get(request);
        if (caller === undefined) throw invalidToken();
        const run = (): Promise<unknown> => handle(caller, bodyText(request));
        const answer = await (queue?.spend(run) ?? run());
        reply.type("application/json; charset=utf-8");
        return answer;
      },
    });
  }
  addEnrolmentRoutes(app, context);
}

/** What a terminal calls before it has a token. */
function addEnrolmentRoutes(app: FastifyInstance, context: Context): void {
  // One at a time, so that a burst from strangers neither outruns the count of failures nor starves the terminals.
  const [greetings, enrolments] = [new Budget(1), new Budget(1)];

  app.post(TERMINAL_API.authority.path, { bodyLimit: SMALL_BODY_BYTES }, async (request) => {
    const sent = parseWith(TERMINAL_API.authority.request, parseJson(bodyText(request)));
    return greetings.spend(() => vouch(context, sent));
  });

  app.get(AUTHORITY_FILE_PATH, async (_request, reply) => {
    const { authority } = context.listener;
    if (authority === null) throw notFound("authority: the backend runs without --tls-auto");
    return reply
      .type("application/x-x509-ca-cert")
      .header("content-disposition", 'attachment; filename="taptill-authority.crt"')
      .send(authority);
  });

  app.post(TERMINAL_API.enrol.path, { bodyLimit: SMALL_BODY_BYTES }, async (request) => {
    const sent = parseWith(TERMINAL_API.enrol.request, parseJson(bodyText(request)));
    const assignment = await enrolments.spend(() =>
      limitFailures(context, "enrol", request.ip, () => enrol(context, sent), MAX_FAILURES_PER_ADDRESS),
    );
    if (assignment === null) throw new Refusal(401, "invalid_code", "This code is wrong, used or expired");
    return assignment;
  });
}
