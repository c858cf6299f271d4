import { beforeEach, describe, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { chain, hashed } from "../../../testing/third-party.ts";

const rig = backendForFile();
const CARD = "0a0b0c0d0e0f";
const DEBIT = {
  cardId: CARD,
  counter: 17,
  type: "debit",
  amount: 15_000,
  balanceAfter: 485_000,
  timestamp: 1_746_690_000,
  hash: "a1b2c3d4e5f6",
};
const DEBIT_CARD = { cardId: CARD };
let f;
let till;

beforeEach(async () => {
  f = await rig().festival({ currency: "IDR", timeZone: "Asia/Jakarta" });
  till = await f.apiClient("pos");
});

function post(payload, headers = { authorization: `Bearer ${till.token}`, "content-type": "application/json" }) {
  const text = typeof payload === "string" || Buffer.isBuffer(payload) ? payload : JSON.stringify(payload);
  return rig().backend.app.inject({ method: "POST", url: "/api/reconcile", headers, payload: text });
}

const batch = (...events) => ({ terminalId: till.id, events });
const withCounters = (...events) =>
  JSON.stringify(batch(...events.map((event) => ({ ...event, counter: `<${event.counter}>` })))).replace(/"<|>"/g, "");

test("an event of an unknown card is accepted silently, and booked as the till's purchase", async () => {
  const answer = await post(batch(DEBIT));
  expect([answer.statusCode, answer.json()]).toEqual([200, { accepted: 1, rejected: 0, flags: [], rejections: [] }]);
  expect(await f.admin.getBalances()).toMatchObject({ customer: -15_000, merchant: 15_000 });
  expect(await f.review()).toEqual([]);
});

test("an empty batch is a success", async () => {
  expect((await post(batch())).json()).toEqual({ accepted: 0, rejected: 0, flags: [], rejections: [] });
});

describe("401", () => {
  test("answers a token that is missing, wrong, revoked, an admin's or another terminal's", async () => {
    const [revoked, other] = [await f.apiClient("pos"), await f.apiClient("pos")];
    await f.admin.revokeAssignment({ assignmentId: revoked.id, reason: "Stolen" });
    const { token: admin } = await rig().backend.admin.createAdminToken({ name: "Admin" });
    const answers = [
      await post(batch(DEBIT), {}),
      await post(batch(DEBIT), { authorization: till.token }),
      await post({ terminalId: revoked.id, events: [DEBIT] }, { authorization: `Bearer ${revoked.token}` }),
      await post({ terminalId: 0, events: [DEBIT] }),
    ];
    for (const token of ["wrong", `${till.token}x`, till.token.slice(0, -1), admin, other.token]) {
      answers.push(await post(batch(DEBIT), { authorization: `Bearer ${token}` }));
    }
    for (const answer of answers) expect([answer.statusCode, answer.json()]).toEqual([401, { error: "invalid_token" }]);
    expect(await f.admin.listCards()).toEqual([]);
  });

  test("comes before 400 and 413", async () => {
    expect((await post("{", {})).statusCode).toBe(401);
    expect((await post(Buffer.alloc(9_000_000, " "), {})).statusCode).toBe(401);
    expect((await post({ terminalId: (till.id % 65_535) + 1, events: "none" })).statusCode).toBe(401);
  });
});

describe("400", () => {
  const cases = () => [
    ...["", "{", "[]", "null", "42", '{"terminalId":1,}', "\u0000"].map((text) => [text, "body"]),
    [{ events: [] }, "terminalId"],
    ...[String(till.id), null, -1, till.id + 0.5, 65_536].map((terminalId) => [
      { terminalId, events: [] },
      "terminalId",
    ]),
    [{ terminalId: till.id }, "events"],
    [{ terminalId: till.id, events: {} }, "events"],
    ...[null, 5, "x", []].map((event) => [batch(DEBIT, event), "events[1]"]),
    ...Object.entries(DEBIT).flatMap(([field, value]) =>
      [undefined, null, true, [], {}, typeof value === "string" ? 1 : "1"].map((wrong) => [
        batch(DEBIT, { ...DEBIT, counter: 18, [field]: wrong }),
        `events[1].${field}`,
      ]),
    ),
    [batch({ ...DEBIT, origin: "till" }), "events[0].origin"],
    [batch({ ...DEBIT, origin: { assignmentId: 7 } }), "events[0].origin.transactionNumber"],
  ];

  test("names the field that is missing or of the wrong JSON type, and stores nothing", async () => {
    for (const [body, field] of cases()) {
      const answer = await post(body);
      expect([answer.statusCode, answer.json()]).toMatchObject([400, { error: "malformed_payload", field }]);
    }
    expect([await f.admin.listCards(), await f.review()]).toEqual([[], []]);
  });

  test("comes before 409", async () => {
    await post(batch(DEBIT));
    expect((await post(batch(DEBIT, { ...DEBIT, hash: undefined }))).statusCode).toBe(400);
  });
});

test("the body is read as JSON whatever its content type says", async () => {
  for (const [index, type] of [undefined, "text/plain", "application/x-www-form-urlencoded", "nonsense"].entries()) {
    const headers = { authorization: `bearer ${till.token}`, ...(type && { "content-type": type }) };
    expect((await post(batch({ ...DEBIT, counter: 10 * (index + 1) }), headers)).json().accepted).toBe(1);
  }
});

test("a third party's mark never starts an epoch, which would make every terminal send everything again", async () => {
  const { epoch } = await f.till.sync();
  expect((await post({ ...batch(DEBIT), mark: { epoch: "ff".repeat(8), round: 0 } })).json().accepted).toBe(1);
  expect((await post({ ...batch(), mark: { epoch, round: 99 } })).statusCode).toBe(200);
  expect([(await f.till.sync()).epoch, await f.review()]).toEqual([epoch, []]);
});

describe("a repeated cardId and counter", () => {
  test("in every event is a 409, and nothing is logged or booked again", async () => {
    await post(batch(DEBIT));
    const answer = await post(batch(DEBIT, DEBIT));
    expect([answer.statusCode, answer.json()]).toEqual([409, { error: "duplicate_counter" }]);
    expect((await f.admin.getCard(DEBIT_CARD)).events).toHaveLength(1);
    expect([await f.account(DEBIT), await f.review()]).toEqual([-15_000, []]);
  });

  test("in some events, also within one batch, is a rejection of those alone", async () => {
    expect((await post(batch(DEBIT, DEBIT))).json()).toEqual({
      accepted: 1,
      rejected: 1,
      flags: [],
      rejections: [{ counter: 17, cardId: CARD, reason: "duplicate_counter" }],
    });
  });

  test("with other content is a fork, which is reported though the answer is 409", async () => {
    await post(batch(DEBIT));
    expect((await post(batch({ ...DEBIT, amount: 1 }))).statusCode).toBe(409);
    expect(await f.review()).toEqual(["tamper fork"]);
    expect(await f.account(DEBIT)).toBe(-15_000);
  });

  test("is found in either case of hex", async () => {
    await post(batch({ ...DEBIT, cardId: CARD.toUpperCase(), hash: DEBIT.hash.toUpperCase() }));
    expect((await post(batch(DEBIT))).statusCode).toBe(409);
    expect(await f.review()).toEqual([]);
  });
});

test("5,000 events are taken, and 5,001 or too many bytes are a 413", async () => {
  const events = chain(CARD, Array(5001).fill(["admin", 0]));
  for (const body of [batch(...events), Buffer.alloc(9_000_000, " ")]) {
    const answer = await post(body);
    expect([answer.statusCode, answer.json()]).toEqual([413, { error: "batch_too_large" }]);
  }
  expect((await post(batch(...events.slice(0, 5000)))).json().accepted).toBe(5000);
});

test("a bad value of the right JSON type rejects that event alone, and it is kept for review", async () => {
  const bad = [
    ...["0a0b0c0d0e", "0a0b0c0d0e0g", "", "0a0b0c0d0e0\u0000", "\ud800", `${CARD}\n`].map((cardId) => ({ cardId })),
    ...[0, -1, 1.5, 2 ** 65].map((counter) => ({ counter })),
    ...["refund", "DEBIT", "constructor", "\u0000"].map((type) => ({ type })),
    ...["amount", "balanceAfter", "timestamp"].flatMap((field) =>
      [-1, 0.5, 2 ** 32].map((value) => ({ [field]: value })),
    ),
    { hash: "xyz" },
    { type: "checkin", amount: 1 },
    { origin: { assignmentId: 65_536, transactionNumber: 1 } },
    { uid: "04" },
    { slot: { counter: 17 } },
  ];
  const { accepted, rejected, rejections } = (
    await post(batch(...bad.map((one) => ({ ...DEBIT, ...one })), DEBIT))
  ).json();
  expect([accepted, rejected]).toEqual([1, bad.length]);
  expect(rejections.map(({ reason }) => reason)).toEqual(bad.map(() => "malformed"));
  expect(await f.admin.listReviewItems()).toMatchObject([{ kind: "rejected_event", findingCount: bad.length }]);
});

test("of several reasons the first applies: malformed, duplicate, single limit, hash, balance", async () => {
  const [first, second] = chain(CARD, [
    ["admin", 0],
    ["debit", 0],
  ]);
  const wrong = { ...second, amount: 1_000_001, balanceAfter: 7 };
  const events = [
    first,
    { ...wrong, counter: 1, hash: "zz" },
    { ...wrong, counter: 1 },
    wrong,
    { ...wrong, amount: 5 },
    hashed(first.hash, { ...wrong, amount: 5 }),
  ];
  expect((await post(batch(...events))).json().rejections.map(({ reason }) => reason)).toEqual([
    "malformed",
    "duplicate_counter",
    "single_tx_limit_exceeded",
    "hash_mismatch",
    "balance_inconsistent",
  ]);
  const card = await f.admin.getCard(DEBIT_CARD);
  expect([card.events.length, card.rejectedEvents.length, card.transactions]).toEqual([1, 4, []]);
  expect((await post(batch(second))).json().accepted).toBe(1);
});

test("the single limit holds for a debit and a credit over it, and not at it or for an admin event", async () => {
  const station = await f.apiClient("station");
  const at = (counter, type, amount) => ({ ...DEBIT, counter, type, amount, balanceAfter: 4_000_000 });
  const { body } = await station.upload(
    ...[
      at(10, "credit", 1_000_000),
      at(20, "credit", 1_000_001),
      at(30, "debit", 1_000_001),
      at(40, "admin", 2 ** 32 - 1),
    ],
  );
  expect(body).toMatchObject({ accepted: 2, rejections: [{ counter: 20 }, { counter: 30 }] });
});

describe("a 64-bit counter", () => {
  const TOP = 2n ** 64n - 1n;

  test("is never rounded in storage, comparison, the chain or the answer", async () => {
    const start = { ...DEBIT, counter: TOP - 2n };
    const events = [{ ...DEBIT, counter: 2n ** 53n }, { ...DEBIT, counter: 2n ** 53n + 3n }, start];
    events.push(
      ...chain(
        CARD,
        [
          ["debit", 1],
          ["debit", 2],
        ],
        start,
      ),
    );
    expect((await post(withCounters(...events))).json()).toMatchObject({ accepted: 5, rejected: 0 });
    expect((await f.admin.getCard(DEBIT_CARD)).events.map(({ counter }) => counter)).toEqual(
      events.map(({ counter }) => String(counter)),
    );
    const again = await post(
      withCounters(events[4], { ...DEBIT, counter: TOP + 1n }, { ...DEBIT, counter: 2n ** 53n + 1n }),
    );
    expect([...again.body.matchAll(/"counter":(\d+),"cardId":"\w+","reason":"(\w+)"/g)].map((m) => m.slice(1))).toEqual(
      [
        [String(TOP), "duplicate_counter"],
        [String(TOP + 1n), "malformed"],
        ["9007199254740993", "hash_mismatch"],
      ],
    );
    expect((await f.till.sync()).cards).toMatchObject([{ cardId: CARD, newest: null }]);
  });

  test("may be written with an exponent, and is malformed with any fraction", async () => {
    const counters = ["1e2", "200.0", "300.0000000000000000001", "1e400", "-0"];
    const answer = await post(withCounters(...counters.map((counter) => ({ ...DEBIT, counter }))));
    expect(answer.json()).toMatchObject({ accepted: 2, rejected: 3 });
    expect((await f.admin.getCard(DEBIT_CARD)).events.map(({ counter }) => counter)).toEqual(["100", "200"]);
  });
});

describe("an event with no origin", () => {
  test("is booked as a station's top-up or a till's purchase, and as nothing else", async () => {
    const station = await f.apiClient("station");
    const events = chain(CARD, [
      ["credit", 500],
      ["checkin", 0],
      ["debit", 200],
      ["checkout", 0],
    ]);
    await station.upload(events[0]);
    await till.upload(...events.slice(1));
    expect(await f.admin.getBalances()).toMatchObject({ customer: 300, merchant: 200, topup: -500 });
    expect(await f.review()).toEqual([]);
  });

  test.each([
    ["pos", "credit"],
    ["station", "debit"],
    ["gate", "debit"],
    ["gate", "credit"],
  ])("from a %s is logged and goes to review unbooked when it is a %s", async (role, type) => {
    const { body } = await (await f.apiClient(role)).upload({ ...DEBIT, type });
    expect(body).toMatchObject({ accepted: 1, flags: [{ reason: "role_not_allowed" }] });
    expect([await f.account(DEBIT), await f.review()]).toEqual([0, ["unbooked_event role_not_allowed"]]);
  });
});
