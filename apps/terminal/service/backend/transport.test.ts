import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { callBackend, httpTransport } from "./transport.ts";

async function call(serve, timeoutMs = 60_000) {
  const paths = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    serve(response);
  });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const backend = { backendUrl: `http://127.0.0.1:${server.address().port}`, token: "token" };
  return {
    paths,
    ...(await callBackend(httpTransport, backend, "reconcile", { terminalId: 1, events: [] }, timeoutMs)),
  };
}

test("a redirect is not followed, and counts as no answer", async () => {
  const reply = await call((response) => response.writeHead(307, { location: "/portal" }).end("{}"));
  expect(reply).toMatchObject({ paths: ["/api/reconcile"], kind: "silence", timedOut: false });
});

test.each([
  ["never starts", () => {}],
  ["never ends", (response) => response.write("{")],
])("an answer that %s times out", async (_, serve) => {
  expect(await call(serve, 50)).toMatchObject({ kind: "silence", timedOut: true });
});

test("an answer that is cut off is no answer, and no timeout", async () => {
  const reply = await call((response) => response.write("{", () => response.destroy()));
  expect(reply).toMatchObject({ kind: "silence", timedOut: false });
});
