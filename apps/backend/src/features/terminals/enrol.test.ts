import { TERMINAL_API } from "@taptill/protocol";
import { beforeEach, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import {
  ATTEMPT_WINDOW_SECONDS,
  MAX_FAILED_ATTEMPTS,
  MAX_FAILURES_PER_ADDRESS,
} from "../../platform/failed-attempts.ts";

const rig = backendForFile();
let f;
let code;

beforeEach(async () => {
  rig().now += ATTEMPT_WINDOW_SECONDS;
  f = await rig().festival();
  ({ code } = await f.admin.createEnrolmentCode({ positionId: f.till.settings.position.id, name: "Second till" }));
});

async function enrol(payload, remoteAddress) {
  const answer = await rig().backend.app.inject({ method: "POST", url: "/api/enrol", payload, remoteAddress });
  return { status: answer.statusCode, ...answer.json() };
}

test("a code gives a new assignment id, a role, a position and a token, however it is typed, and only once", async () => {
  const [first, second] = await Promise.all(
    [1, 2].map(() => enrol({ code: ` ${code.toLowerCase().replaceAll("-", " ")}` })),
  );
  const [assignment, refused] = first.status === 200 ? [first, second] : [second, first];
  expect(assignment.settings.position).toMatchObject({ role: "pos", merchant: { name: "Bar" } });
  expect(assignment.assignmentId).not.toBe(f.till.id);
  expect(refused).toMatchObject({ status: 401, error: "invalid_code" });
});

test("a terminal whose answer was lost gets the same one for the same nonce", async () => {
  const nonce = "ab".repeat(16);
  const first = await enrol({ code, nonce });
  expect(await enrol({ code, nonce })).toEqual(first);
  expect((await enrol({ code, nonce: "cd".repeat(16) })).status).toBe(401);
  await f.admin.revokeAssignment({ assignmentId: first.assignmentId, reason: "Stolen" });
  expect((await enrol({ code, nonce })).status).toBe(401);
});

async function renew({ token }, nonce) {
  const headers = { authorization: `Bearer ${token}` };
  const payload = { nonce: nonce.repeat(16) };
  const answer = await rig().backend.app.inject({ method: "POST", url: TERMINAL_API.renew.path, headers, payload });
  return { status: answer.statusCode, ...answer.json() };
}

test("a revoked terminal gets no keys with the tokens that it had before it renewed", async () => {
  const second = await renew(f.till, "01");
  const third = await renew(second, "02");
  await f.admin.declareLost({ assignmentId: third.assignmentId, reason: "Stolen", revoke: true });
  for (const held of [f.till, second, third]) expect((await renew(held, "03")).status).toBe(401);
});

test("revoking an assignment leaves the one that took its place", async () => {
  const second = await renew(f.till, "01");
  await f.admin.revokeAssignment({ assignmentId: f.till.id, reason: "All uploaded" });
  expect((await renew(second, "02")).status).toBe(200);
});

test("a code expires", async () => {
  rig().now += 86_400;
  expect((await enrol({ code })).status).toBe(401);
});

test("twenty wrong codes from a festival's address do not shut out a right one", async () => {
  for (let attempt = 0; attempt <= MAX_FAILED_ATTEMPTS; attempt++) await enrol({ code: "WRONG" });
  expect((await enrol({ code })).status).toBe(200);
});

test("an address with too many failures is turned away for a while, and others are not", async () => {
  const guesses = Array.from({ length: MAX_FAILURES_PER_ADDRESS + 5 }, (_, n) =>
    enrol({ code: "WRONG" }, `2001:db8::${n + 1}`),
  );
  expect((await Promise.all(guesses)).filter(({ status }) => status === 401)).toHaveLength(MAX_FAILURES_PER_ADDRESS);
  expect(await enrol({ code }, "2001:db8::ffff")).toMatchObject({ status: 429, error: "too_many_attempts" });
  expect((await enrol({ code: "WRONG" }, "192.0.2.1")).status).toBe(401);
  rig().now += ATTEMPT_WINDOW_SECONDS;
  expect((await enrol({ code }, "2001:db8::ffff")).status).toBe(200);
});

test("no token, code or PIN is stored as it was given", async () => {
  const { token } = await rig().backend.admin.createAdminToken({ name: "Admin" });
  const client = await f.apiClient("pos");
  await f.admin.createOperator({ name: "Shift A", pin: "97531864" });
  const tables = ["assignments", "enrolment_codes", "admin_tokens", "admin_actions", "operators"];
  const rows = await rig().backend.database.query(
    tables.map((table) => `select t::text from ${table} t`).join(" union all "),
  );
  for (const secret of [token, client.token, f.till.token, code, code.replaceAll("-", ""), "97531864"]) {
    expect(JSON.stringify(rows)).not.toContain(secret);
  }
});

test("a third party's token gets no keys", async () => {
  const client = await f.apiClient("pos");
  for (const route of ["sync", "renew"]) expect((await client.call(route, {})).status).toBe(403);
});

test("editions are fully apart: keys, cards, books, review and epochs", async () => {
  const other = await rig().festival();
  const card = await f.card();
  await other.gate.upload(card.events[0], { ...card.events[1], amount: 1 });
  await other.admin.declareRestore({ reason: "Only there" });

  const [ours, theirs] = [f, other].map(({ till }) => till.settings.keys);
  for (const key of ["editionTag", "passwordKey", "linkKey", "macKeys"]) expect(ours[key]).not.toEqual(theirs[key]);
  expect([await f.account(card), await other.account(card), await f.review()]).toEqual([10_000, 0, []]);
  expect((await other.admin.getBalances()).topup).toBe(0);
  expect((await f.admin.getEdition()).epoch).toBe(f.till.mark.epoch);

  const [{ id: transactionId }] = await f.admin.listTransactions();
  const [{ id: itemId }] = await other.admin.listReviewItems();
  const refusals = [
    () => other.admin.getTransaction({ transactionId }),
    () => other.admin.updateMerchant({ id: f.merchantId, name: "Mine" }),
    () => other.admin.createProduct({ merchantId: f.merchantId, name: "Beer", price: 1, vatRate: 0 }),
    () => other.admin.createEnrolmentCode({ positionId: f.till.settings.position.id }),
    () => other.admin.revokeAssignment({ assignmentId: f.till.id, reason: "Not mine" }),
    () => f.admin.resolveReviewItem({ itemId, resolution: "Not mine" }),
  ];
  for (const refused of refusals) await expect(refused()).rejects.toMatchObject({ name: "Refusal" });
});
