import { createHash, timingSafeEqual } from "node:crypto";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { dirname } from "node:path";
import fastifyStatic from "@fastify/static";
import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";
import { COMMANDS, type CommandName } from "../../contract/commands.ts";
import { type Frame, SERVICE_PATHS } from "../../contract/http.ts";
import { type TrayCommand, type TrayView, trayCommandSchema } from "../../contract/tray.ts";
import type { Terminal } from "../terminal.ts";

const MAX_BODY_BYTES = 512 * 1024;

const SECURITY_HEADERS = {
  "content-security-policy":
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
};

/** The demo's virtual cards, as one terminal's page sees them. */
export interface Tray {
  view(): TrayView;
  command(command: TrayCommand): Promise<void>;
  subscribe(listener: () => void): () => void;
}

export interface ServerOptions {
  readonly terminal: Terminal;
  readonly secret: string;
  /** 0 for any free one. */
  readonly port: number;
  readonly tray?: Tray | undefined;
}

export interface Server {
  readonly origin: string;
  close(): Promise<void>;
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** Any page on this computer can send requests to loopback, and with a name of its own can even read the answers. */
function comesFromOwnPage(request: FastifyRequest): boolean {
  const host = `127.0.0.1:${request.socket.localPort}`;
  const { origin } = request.headers;
  return request.headers.host === host && (origin === undefined || origin === `http://${host}`);
}

function uiFolder(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve("#terminal-ui"));
  } catch {
    return null;
  }
}

/** Sends the newest frame only, so a page that reads slowly holds up nothing and piles up nothing. */
function streamFrames(response: ServerResponse, { terminal, tray }: ServerOptions): void {
  let last = "";
  let scheduled = false;
  const send = (): void => {
    scheduled = false;
    if (response.writableNeedDrain || response.destroyed) return;
    const frame: Frame = { view: terminal.view(), tray: tray?.view() ?? null };
    const line = `${JSON.stringify(frame)}\n`;
    if (line !== last) response.write(line);
    last = line;
  };
  const schedule = (): void => {
    if (!scheduled) setImmediate(send);
    scheduled = true;
  };
  const subscriptions = [terminal.subscribe(schedule), tray?.subscribe(schedule)];
  response.on("drain", schedule);
  response.on("close", () => {
    for (const unsubscribe of subscriptions) unsubscribe?.();
  });
  response.writeHead(200, { ...SECURITY_HEADERS, "content-type": "application/x-ndjson", "cache-control": "no-store" });
  send();
}

function addServiceRoutes(app: FastifyInstance, options: ServerOptions): void {
  const { terminal, tray } = options;
  const expected = digest(`Bearer ${options.secret}`);
  app.addHook("onRequest", async (request, reply) => {
    if (timingSafeEqual(digest(request.headers.authorization ?? ""), expected)) return;
    return reply.code(401).send({ error: "invalid_secret" });
  });
  app.get(SERVICE_PATHS.frames, { exposeHeadRoute: false }, (_request, reply) => {
    reply.hijack();
    streamFrames(reply.raw, options);
  });
  app.post<{ Params: { name: string } }>(`${SERVICE_PATHS.commands}/:name`, async ({ params, body }, reply) => {
    if (!Object.hasOwn(COMMANDS, params.name)) return reply.code(404).send({ error: "unknown_command" });
    return terminal.command(params.name as CommandName, (body ?? {}) as never);
  });
  if (tray === undefined) return;
  app.post(SERVICE_PATHS.tray, async ({ body }, reply) => {
    const command = trayCommandSchema.safeParse(body);
    if (!command.success) return reply.code(400).send({ error: "bad_request" });
    await tray.command(command.data);
    return reply.code(204).send();
  });
}

/** Serves the UI and its commands, on loopback only, to the page that holds this launch's secret. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const app = Fastify({ bodyLimit: MAX_BODY_BYTES, forceCloseConnections: true });
  app.addHook("onRequest", async (request, reply) => {
    reply.headers(SECURITY_HEADERS);
    if (!comesFromOwnPage(request)) return reply.code(403).send({ error: "forbidden_origin" });
  });
  await app.register(async (scope) => addServiceRoutes(scope, options));

  const root = uiFolder();
  if (root !== null) await app.register(fastifyStatic, { root, index: false });
  for (const page of ["/", "/display"]) {
    app.get(page, (_request, reply) =>
      root === null ? reply.code(503).send("The UI is not built. Run: npm start") : reply.sendFile("index.html"),
    );
  }
  await app.listen({ host: "127.0.0.1", port: options.port });
  return { origin: `http://127.0.0.1:${(app.server.address() as AddressInfo).port}`, close: () => app.close() };
}
