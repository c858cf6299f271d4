import type { TlsOptions } from "node:tls";
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify, LogController } from "fastify";
import { driverError, isOutage } from "../platform/database.ts";
import { batchTooLarge, malformed, notFound, Refusal } from "../platform/errors.ts";
import { ATTEMPT_WINDOW_SECONDS } from "../platform/failed-attempts.ts";
import { printable } from "../platform/parse.ts";

declare module "fastify" {
  interface FastifyInstance {
    /** Every route, for the test that none is left unguarded. */
    routeTable: { method: string; path: string }[];
  }
  interface FastifyContextConfig {
    batch?: true | undefined;
  }
}

const REQUEST_TIMEOUT_MS = 300_000;
/** Also ends a download that nobody reads, which holds a database connection. */
const SILENT_CONNECTION_MS = 360_000;

export interface HttpOptions {
  /** One line of JSON for each request and each fault, on standard output by default. Off when absent. */
  readonly log?: { readonly level?: string; readonly stream?: { write(line: string): void } } | undefined;
  /** In PEM. */
  readonly tls?:
    | ({ readonly key: string | Buffer; readonly cert: string | Buffer } & Pick<TlsOptions, "SNICallback">)
    | undefined;
  /** The addresses of proxies whose X-Forwarded-For is believed. Failed attempts are counted by address. */
  readonly trustProxy?: readonly string[] | undefined;
}

/** Only what cannot hold a secret: a database error's other fields quote the values of rows. */
export function loggable(error: unknown): { fault: Pick<Error, "message" | "stack"> & { code: string | undefined } } {
  const { message, code, stack } = driverError(error);
  return { fault: { message, code, stack } };
}

function refusalFor(error: unknown, request: FastifyRequest): Refusal {
  if (error instanceof Refusal) return error;
  const { statusCode = 500, message } = driverError(error) as Error & { statusCode?: number };
  if (statusCode === 413) {
    const { config, bodyLimit } = request.routeOptions;
    return config.batch ? batchTooLarge() : new Refusal(413, "body_too_large", `The limit is ${bodyLimit} bytes`);
  }
  if (statusCode < 500) return malformed("request", printable(message, 200));
  request.log.error(loggable(error), "request failed");
  if (isOutage(error)) return new Refusal(503, "unavailable", "The database cannot be reached or written. Try again");
  return new Refusal(500, "internal_error", `See request ${request.id} in the backend's log`);
}

function refuse(cause: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const { status, error, message, field } = refusalFor(cause, request);
  if (status === 401) reply.header("www-authenticate", "Bearer");
  if (status === 429) reply.header("retry-after", ATTEMPT_WINDOW_SECONDS);
  reply.removeHeader("content-disposition");
  reply
    .code(status)
    .type("application/json; charset=utf-8")
    .send({ error, message: message || undefined, field });
}

/** The server with its limits, headers and error answers, and no route yet. */
export function createApp({ log, tls, trustProxy }: HttpOptions): FastifyInstance {
  const app = fastify({
    ...(tls && { https: { ...tls, minVersion: "TLSv1.2" } }),
    logger: log ? { level: log.level ?? "info", ...(log.stream && { stream: log.stream }) } : false,
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy: trustProxy ? [...trustProxy] : false,
    requestTimeout: REQUEST_TIMEOUT_MS,
    connectionTimeout: SILENT_CONNECTION_MS,
    frameworkErrors: refuse,
  });

  app.decorate("routeTable", []);
  app.addHook("onRoute", ({ method, url }) => {
    for (const one of [method].flat()) app.routeTable.push({ method: one, path: url });
  });

  // Every body is JSON, whatever it is called. Each route parses its own, to tell bad JSON from a bad token.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "buffer" }, (_, body, done) => done(null, body));
  app.addHook("onRequest", (request, reply, done) => {
    request.raw.headers["content-type"] = "application/json";
    reply.headers({
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
      "referrer-policy": "no-referrer",
    });
    done();
  });
  app.addHook("onResponse", (request, reply, done) => {
    const { method, ip, url } = request;
    const line = { method, path: url.split("?")[0], status: reply.statusCode, ms: Math.round(reply.elapsedTime), ip };
    request.log.info(line, "request");
    done();
  });
  app.setErrorHandler(refuse);
  app.setNotFoundHandler((request, reply) => refuse(notFound("route"), request, reply));

  return app;
}
