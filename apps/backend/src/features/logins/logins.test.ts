import { beforeEach, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { signedIn, TEST_PASSWORD } from "../../../testing/logins.ts";
import {
  ATTEMPT_WINDOW_SECONDS,
  MAX_FAILED_ATTEMPTS,
  MAX_FAILURES_PER_ADDRESS,
} from "../../platform/failed-attempts.ts";

const rig = backendForFile();
const FINANCE = { role: "finance", editionId: null };
const HOUR = 3600;

beforeEach(() => {
  rig().now += ATTEMPT_WINDOW_SECONDS;
});

function post(url, payload, token, remoteAddress = "127.0.0.1") {
  return rig().backend.app.inject({
    method: "POST",
    url,
    payload,
    remoteAddress,
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
}

async function statusOf(token) {
  return (await rig().backend.app.inject({ url: "/api/session", headers: { authorization: `Bearer ${token}` } }))
    .statusCode;
}

const logIn = (username, password = TEST_PASSWORD, address = undefined) =>
  post("/api/login", { username, password }, null, address);

test("the set-up link makes one admin, even when it is used twice at once, and that admin cannot be removed", async () => {
  const { backend } = rig();
  const secret = (await backend.setUpPath()).split("=")[1];
  expect((await post("/api/setup", { secret: "guess", username: "a", password: TEST_PASSWORD })).statusCode).toBe(401);
  expect((await post("/api/setup", { secret, username: "a", password: "short" })).json().field).toBe("password");
  const both = await Promise.all(
    ["First", "Second"].map((username) => post("/api/setup", { secret, username, password: TEST_PASSWORD })),
  );
  expect(both.map((answer) => answer.statusCode).sort()).toEqual([200, 401]);
  expect(await backend.setUpPath()).toBeNull();

  const [{ id, username }] = await backend.admin.listLogins({});
  expect(await statusOf((await logIn(` ${username.toUpperCase()} `)).json().token)).toBe(200);
  for (const change of [{ disabled: true }, { reach: FINANCE }]) {
    await expect(backend.admin.updateLogin({ id, ...change })).rejects.toMatchObject({ error: "last_admin" });
  }
});

test("a session ends when it is idle, old, signed out of, or its login is turned off", async () => {
  const idle = await signedIn(rig().backend, { username: "sessions", reach: FINANCE });
  const busy = (await logIn("sessions")).json().token;
  const seen = [];
  for (let hours = 11; hours < 7 * 24 + 11; hours += 11) {
    rig().now += 11 * HOUR;
    seen.push(await statusOf(busy));
    if (hours === 22) expect(await statusOf(idle)).toBe(401);
  }
  expect(seen).toEqual([...Array(15).fill(200), 401]);

  const [left, kept] = [(await logIn("sessions")).json().token, (await logIn("sessions")).json().token];
  await post("/api/session/end", {}, left);
  expect([await statusOf(left), await statusOf(kept)]).toEqual([401, 200]);
  const { id } = (await rig().backend.admin.listLogins({})).at(-1);
  await rig().backend.admin.updateLogin({ id, disabled: true });
  expect([await statusOf(kept), (await logIn("sessions")).statusCode]).toEqual([401, 401]);
});

test("a change of password needs the old one, ends the other sessions, and no secret is stored as it is", async () => {
  const mine = await signedIn(rig().backend, { username: "changer", reach: FINANCE });
  const other = (await logIn("changer")).json().token;
  const password = "another long password";
  expect((await post("/api/session/password", { currentPassword: "wrong", password }, mine)).json().error).toBe(
    "wrong_password",
  );
  await post("/api/session/password", { currentPassword: TEST_PASSWORD, password }, mine);
  expect([await statusOf(mine), await statusOf(other)]).toEqual([200, 401]);
  expect([(await logIn("changer")).statusCode, (await logIn("changer", password)).statusCode]).toEqual([401, 200]);

  const { path } = await rig().backend.admin.createPasswordLink({ username: "changer" });
  const rows = await rig().backend.database.query(
    "select l::text from logins l union all select s::text from login_sessions s union all select a::text from admin_actions a",
  );
  for (const secret of [password, TEST_PASSWORD, mine.slice(4), path.split("=")[1]])
    expect(JSON.stringify(rows)).not.toContain(secret);
});

test("guesses at one login lock it from every address, and no other login at theirs, and a password link lets its owner back in", async () => {
  await signedIn(rig().backend, { username: "target", reach: FINANCE });
  await signedIn(rig().backend, { username: "neighbour", reach: FINANCE });
  const from = (n) => (n < MAX_FAILED_ATTEMPTS ? undefined : `192.0.2.${n}`);
  const guesses = Array.from({ length: MAX_FAILED_ATTEMPTS + 5 }, (_, n) => logIn("target", "guess", from(n)));
  expect((await Promise.all(guesses)).filter((answer) => answer.statusCode === 401)).toHaveLength(MAX_FAILED_ATTEMPTS);
  expect([(await logIn("target")).statusCode, (await logIn("neighbour")).statusCode]).toEqual([429, 200]);

  const secret = (await rig().backend.admin.createPasswordLink({ username: "target" })).path.split("=")[1];
  const choose = () => post("/api/password", { secret, password: TEST_PASSWORD });
  expect([(await choose()).statusCode, (await choose()).statusCode, (await logIn("target")).statusCode]).toEqual([
    200, 401, 200,
  ]);
});

test("an address that guesses links is shut out, and a link expires", async () => {
  const { link } = await rig().backend.admin.createLogin({ username: "late", reach: FINANCE });
  const choose = (secret) => post("/api/password", { secret, password: TEST_PASSWORD });
  for (let n = 0; n < MAX_FAILURES_PER_ADDRESS; n++) await choose("guess");
  expect((await choose(link.path.split("=")[1])).statusCode).toBe(429);
  rig().now = link.expiresAt;
  expect((await choose(link.path.split("=")[1])).json().error).toBe("invalid_link");
});

test("a download ticket opens one export for a minute, with its owner's rights", async () => {
  const { editionId, merchantId } = await rig().festival();
  const token = await signedIn(rig().backend, { username: "stall", reach: { role: "merchant", merchantId } });
  const base = `/api/editions/${editionId}/export`;
  const ticketFor = async (name) =>
    (await post("/api/session/tickets", { path: `${base}/${name}` }, token)).json().ticket;
  const get = async (url) => (await rig().backend.app.inject({ url })).statusCode;
  const ticket = await ticketFor("sales");
  const own = `?merchantId=${merchantId}&ticket=${ticket}`;
  expect([
    await get(`${base}/sales${own}`),
    await get(`${base}/products${own}`),
    await get(`/api/session?ticket=${ticket}`),
  ]).toEqual([200, 401, 401]);
  expect([
    await get(`${base}/sales?ticket=${ticket}`),
    await get(`${base}/journal?ticket=${await ticketFor("journal")}`),
  ]).toEqual([403, 403]);
  rig().now += 60;
  expect(await get(`${base}/sales${own}`)).toBe(401);
});
