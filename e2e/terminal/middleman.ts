import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo, Server } from "node:net";
import { text } from "node:stream/consumers";
import { httpTransport } from "@taptill/terminal";
import { onTestFinished } from "vitest";

/** Gives the port. The server is closed when the test ends. */
export async function listenForTest(
  server: Server & Partial<Pick<http.Server, "closeAllConnections">>,
): Promise<number> {
  onTestFinished(() => void server.close().closeAllConnections?.());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

/**
 * A machine between a terminal and the backend, on loopback. It ends TLS under its own certificate, or speaks plain
 * HTTP if it has none, notes all that it is sent, and passes each call on. `alter` rewrites the backend's answers.
 */
export async function startMiddleman(
  backendUrl: string,
  tls: https.ServerOptions | null,
  alter: (answer: object) => object = (answer) => answer,
): Promise<{ url: string; heard: string[] }> {
  const heard: string[] = [];
  const relay: http.RequestListener = async (request, response) => {
    const body = await text(request);
    const token = request.headers.authorization?.replace("Bearer ", "") ?? null;
    heard.push(`${request.url} ${token} ${body}`);
    const url = backendUrl + request.url;
    const answer = await httpTransport({ url, token, body, timeoutMs: 30_000, trust: "unchecked" });
    response.writeHead(answer.status).end(JSON.stringify(alter(JSON.parse(answer.body))));
  };
  const port = await listenForTest(tls ? https.createServer(tls, relay) : http.createServer(relay));
  return { url: `${tls ? "https" : "http"}://127.0.0.1:${port}`, heard };
}
