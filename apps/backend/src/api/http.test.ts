import { TERMINAL_API } from "@taptill/protocol";
import { beforeEach, describe, expect, test } from "vitest";
import { backendForFile } from "../../testing/for-file.ts";
import { DOWNLOADS } from "../features/exports/downloads.ts";
import { createBackend } from "../main/backend.ts";
import { ADMIN_OPERATIONS } from "../main/operations.ts";
import { ATTEMPT_WINDOW_SECONDS, MAX_FAILURES_PER_ADDRESS } from "../platform/failed-attempts.ts";

const rig = backendForFile();
const ADMIN_ROUTES = [
  ...ADMIN_OPERATIONS.map(([, operation]) => operation),
  ...DOWNLOADS.map(({ path }) => ({ method: "GET", path })),
];
let f;
let admin;

beforeEach(async () => {
  rig().now += ATTEMPT_WINDOW_SECONDS;
  f = await rig().festival();
  admin = await rig().backend.admin.createAdminToken({ name: "Office" });
});

function request(method, url, token, payload) {
  return rig().backend.app.inject({ method, url, payload, headers: token ? { authorization: `Bearer ${token}` } : {} });
}

test("every admin route refuses no token, a terminal's token and a revoked one", async () => {
  await rig().backend.admin.revokeAdminToken({ id: admin.id });
  for (const { method, path } of ADMIN_ROUTES) {
    rig().now += ATTEMPT_WINDOW_SECONDS;
    for (const token of [null, f.till.token, admin.token]) {
      expect([path, (await request(method, path.replace(/:\w+/g, "1"), token)).statusCode]).toEqual([path, 401]);
    }
  }
});

test("wrong admin tokens are told to wait in the end, and never shut out a right one from their address", async () => {
  const statusOf = async (token) => (await request("GET", "/api/editions", token)).statusCode;
  for (let attempt = 0; attempt < MAX_FAILURES_PER_ADDRESS; attempt++) expect(await statusOf("wrong")).toBe(401);
  expect([await statusOf("wrong"), await statusOf(admin.token)]).toEqual([429, 200]);
  rig().now += ATTEMPT_WINDOW_SECONDS;
  expect(await statusOf("wrong")).toBe(401);
});

test("an admin action takes its input from path and body, and goes on record with who did it", async () => {
  const cardId = "123456789012";
  await f.gate.upload({ ...(await f.card()).events[0], cardId, counter: 5, slot: undefined });
  const base = `/api/editions/${f.editionId}`;
  const blocked = await request("POST", `${base}/cards/${cardId}/block`, admin.token, { reason: "Reported lost" });
  expect(blocked.json()).toMatchObject({ cardId, status: "BLOCKED_ADMIN" });
  expect((await request("GET", `${base}/admin-actions?limit=1000`, admin.token)).json().at(-1)).toMatchObject({
    actor: `Office (token ${admin.id})`,
    action: "blockCard",
    input: { cardId, reason: "Reported lost" },
  });
});

test.each([
  ["createMerchant", { name: "Bar" }, "name"],
  ["createMerchant", { name: "Two\nlines" }, "name"],
  ["createPosition", { name: "Till", role: "pos" }, "merchantId"],
  ["createPosition", { name: "Gate", role: "gate", openLoop: true }, "openLoop"],
  ["createOperator", { name: "Shift A", pin: "12" }, "pin"],
  ["updateEdition", { timeZone: "Mars/Olympus" }, "timeZone"],
  ["updateEdition", { customerPageUrl: "javascript:alert(1)" }, "customerPageUrl"],
  ["updateEdition", { customerPageUrl: "https://pay.example.org/?from=qr" }, "customerPageUrl"],
  ["updateEdition", { customerPageUrl: "https://pay.example.org/#top" }, "customerPageUrl"],
  ["updateEdition", { customerPageUrl: "https://pay.example.org/my cards" }, "customerPageUrl"],
  ["updateEdition", { name: "  " }, "name"],
  ["createMerchant", { name: "\u00a0\u200b" }, "name"],
  ["createOperator", { name: " ", pin: "1234" }, "name"],
  ["createEnrolmentCode", { positionId: 1, name: " " }, "name"],
  ["updateEdition", { policy: { singleTxLimit: 0 } }, "policy.singleTxLimit"],
])("%s refuses %j and names the field", async (name, input, field) => {
  await expect(f.admin[name](input)).rejects.toMatchObject({ field });
});

test.each([" ", "?", "#", "?# "])("a customer page's address loses a %j at its end", async (end) => {
  const { customerPageUrl } = await f.admin.updateEdition({ customerPageUrl: `https://pay.example.org${end}` });
  expect(customerPageUrl).toBe("https://pay.example.org");
});

describe("malformed or oversized input never gives a 500", () => {
  const DEEP = `${"[".repeat(20_000)}${"]".repeat(20_000)}`;
  const HOSTILE = [
    "null",
    '"\\u0000"',
    '"\\ud800"',
    "-1",
    "0",
    "0.5",
    "2147483647",
    "4294967295",
    "9007199254740991",
    "1e400",
    "[]",
    "{}",
  ];

  /** The JSON text of `value` with one of its parts replaced, for each part and each hostile value. */
  function* spoiled(value) {
    yield* HOSTILE;
    if (typeof value !== "object" || value === null) return;
    for (const key of Object.keys(value)) {
      const frame = JSON.stringify(Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: "HERE" }));
      for (const part of spoiled(value[key])) yield frame.replace('"HERE"', () => part);
    }
  }

  async function expectRefusalOrSuccess(method, url, token, payloads) {
    for (const payload of payloads) {
      const { statusCode, body } = await request(method, url, token, payload);
      if (statusCode >= 500) expect.fail(`${url} answered ${body} to ${String(payload).slice(0, 600)}`);
      if (statusCode >= 400) expect(JSON.parse(body).error).toMatch(/^[a-z_]+$/);
    }
  }

  test("as a whole body", async () => {
    const bodies = [
      "",
      "{",
      DEEP,
      `{"\\u0000":${DEEP}}`,
      '{"__proto__":{"a":1}}',
      Buffer.from([0xff, 0xfe, 0]),
      Buffer.alloc(9_000_000, "["),
    ];
    for (const { path } of Object.values(TERMINAL_API))
      await expectRefusalOrSuccess("POST", path, f.till.token, bodies);
    await expectRefusalOrSuccess("POST", "/api/editions", admin.token, bodies);
    await expectRefusalOrSuccess("POST", "/api/replicate", f.till.token, [
      `{"items":[{"sequence":1,"record":${DEEP}}]}`,
    ]);
    const items = Array(1001).fill({ sequence: 1, record: null });
    expect((await f.till.call("replicate", { items })).status).toBe(413);
  });

  test("in any field of a terminal's call", async () => {
    const card = await f.card();
    const { mark, id: terminalId, token } = f.station;
    const data = { ...card.data, events: [card.newest] };
    const sync = { mark, cursor: null, limit: 1, newestKeyId: 1, backlog: 0, terminalTimeMs: 0 };
    await expectRefusalOrSuccess("POST", "/api/sync", token, spoiled(sync));
    const reserve = { transactionNumber: 50, nonce: "00".repeat(8), type: "Refund", amount: 1, card: data };
    await expectRefusalOrSuccess("POST", "/api/reserve", token, spoiled(reserve));

    const { transaction, event } = f.station.transact(card, "Refund", 100);
    const act = { time: 1, operatorId: 1, cardId: card.cardId, uid: event.uid };
    const shift = {
      id: "00".repeat(8),
      number: 1,
      revision: 1,
      operatorId: null,
      openedAt: 1,
      openingFloat: 0,
      movements: [],
      closing: null,
    };
    const records = [
      { kind: "transaction", transaction },
      { kind: "issue", ...act, cardTypeId: 1, replaces: card.cardId },
      { kind: "tamper", ...act, reason: "damaged", found: null, known: { counter: 1, balance: 1 } },
      { kind: "shift", shift },
      f.station.handover({ transaction }, true),
    ];
    // Each copy gets a number or a card of its own, so that it is stored and not turned away as a repeat.
    const copies = records.flatMap((record) => [...spoiled(record)]);
    const items = copies.map(
      (text, n) =>
        `{"sequence":${n},"record":${text.replaceAll('"transactionNumber":2', `"transactionNumber":${100 + n}`)}}`,
    );
    const events = [...spoiled(event)].map((text, n) => text.replace(card.cardId, String(n).padStart(12, "0")));
    await expectRefusalOrSuccess("POST", "/api/replicate", token, [`{"items":[${items}]}`]);
    await expectRefusalOrSuccess(
      "POST",
      "/api/reconcile",
      token,
      events.map((text) => `{"terminalId":${terminalId},"events":[${text}]}`),
    );
    await f.syncAll();
    // Some spoiled events are still valid, and every sync answer has been checked against the protocol's schema.
    expect(f.gate.snapshot.size).toBeGreaterThan(10);
  });

  test("in any part of an admin route's address or body", async () => {
    const { cardId } = await f.card();
    const valid = {
      ...{
        editionId: f.editionId,
        cardId,
        newCardId: cardId,
        assignmentId: f.gate.id,
        positionId: f.till.settings.position.id,
      },
      ...{ merchantId: f.merchantId, id: 999, serial: 1, itemId: 1, transactionId: 1, amount: 1, price: 1, vatRate: 0 },
      ...{
        name: "Name",
        reason: "Why",
        resolution: "Done",
        currency: "CHF",
        timeZone: "UTC",
        role: "pos",
        pin: "1234",
      },
      ...{ state: "Committed", correct: "card", enabled: true },
      ...{
        cardTypeId: 1,
        payoutId: 1,
        reference: "Bank",
        username: "someone",
        reach: { role: "admin" },
        file: "bmFtZQ==",
      },
    };
    const inAddress = ["%00", "%zz", "-1", "9007199254740991", "9".repeat(30), "x".repeat(200)];
    for (const [, { method, path, input }] of ADMIN_OPERATIONS) {
      const address = (values) => path.replace(/:(\w+)/g, (_, name) => values[name]);
      const body = Object.fromEntries(
        Object.keys(input.shape).flatMap((name) => (name in valid ? [[name, valid[name]]] : [])),
      );
      for (const name of Object.keys(input.shape).filter((name) => name !== "editionId" || path.endsWith("Id"))) {
        const inPath = path.split("/").includes(`:${name}`);
        const urls = inAddress.map((text) =>
          inPath ? address({ ...valid, [name]: text }) : `${address(valid)}?${name}=${text}`,
        );
        const bodies = HOSTILE.map((text) => JSON.stringify({ ...body, [name]: "HERE" }).replace('"HERE"', text));
        if (inPath || method === "GET") {
          for (const url of urls)
            await expectRefusalOrSuccess(method, url, admin.token, [method === "GET" ? undefined : body]);
        } else {
          await expectRefusalOrSuccess(method, address(valid), admin.token, bodies);
        }
      }
    }
  });
});

test("the OpenAPI document has every route, with schemas from those that check it", async () => {
  const { openapi, paths } = (await request("GET", "/api/openapi.json")).json();
  const routes = [...ADMIN_ROUTES, ...Object.values(TERMINAL_API).map(({ path }) => ({ method: "POST", path }))];
  for (const { method, path } of routes)
    expect(paths[path.replace(/:(\w+)/g, "{$1}")]).toHaveProperty(method.toLowerCase());
  const { events } = paths["/api/reconcile"].post.requestBody.content["application/json"].schema.properties;
  expect([openapi, events.maxItems, events.items.required]).toEqual([
    "3.1.0",
    5000,
    ["cardId", "counter", "type", "amount", "balanceAfter", "timestamp", "hash"],
  ]);
});

test("the log is lines of JSON with no secret", async () => {
  const lines = [];
  const backend = await createBackend({
    databaseUrl: rig().databaseUrl,
    log: { stream: { write: (line) => lines.push(line) } },
  });
  const headers = { authorization: `Bearer ${admin.token}` };
  await backend.app.inject({ url: "/api/editions?token=hush", headers });
  await backend.close();
  expect(JSON.parse(lines[0])).toMatchObject({ method: "GET", path: "/api/editions", status: 400 });
  expect(lines.join()).not.toMatch(new RegExp(`hush|${admin.token}`));
});
