import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect, createServer as createTcpServer } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { startBackend } from "@taptill/backend";
import { sharedPostgres } from "@taptill/backend/testing";
import { ALWAYS, issue, makeAuthority } from "@taptill/backend/testing/certificates";
import { VERSION } from "@taptill/protocol";
import { authorityProof, BACKEND_NAME, plainCode, proofKey } from "@taptill/protocol/enrolment-code";
import { httpTransport } from "@taptill/terminal";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Counter } from "./counter.ts";
import { listenForTest, startMiddleman } from "./middleman.ts";

/** A backend on a real socket, with one edition and one station. */
class Site {
  static async open(options) {
    const site = new Site();
    site.database = await (await sharedPostgres()).createDatabase();
    await site.start(options);
    const edition = { name: "Test", currency: "CHF", timeZone: "Europe/Zurich" };
    site.editionId = (await site.backend.admin.createEdition(edition)).id;
    site.positionId = (await site.admin("createPosition", { name: "Entrance", role: "station" })).id;
    return site;
  }

  /** On a new port each time. */
  async start(options) {
    await this.backend?.close();
    this.backend = await startBackend({ databaseUrl: this.database.url, ...options });
    this.url = this.backend.url;
    this.address = new URL(this.url).host;
  }

  admin(name, input) {
    return this.backend.admin[name]({ editionId: this.editionId, ...input });
  }

  async code() {
    return (await this.admin("createEnrolmentCode", { positionId: this.positionId })).code;
  }

  async enrolled(backendUrl = this.address) {
    const counter = newCounter();
    await counter.do("enrol", { backendUrl, code: await this.code() });
    await counter.sync();
    return counter;
  }

  async close() {
    await this.backend.close();
    await this.database.drop();
  }
}

async function siteForTest(options) {
  const site = await Site.open(options);
  onTestFinished(() => site.close());
  return site;
}

function newCounter() {
  const counter = new Counter({ now: Math.floor(Date.now() / 1000) });
  counter.meddle = (post) => httpTransport(post);
  onTestFinished(() => counter.remove());
  return counter;
}

const enrol = (backendUrl, code) => newCounter().terminal.command("enrol", { backendUrl, code });
const GREETING = "/api/authority null {}";

let site;
let stranger;

beforeAll(async () => {
  site = await Site.open({ tlsAuto: true });
  const authority = await makeAuthority();
  const names = [BACKEND_NAME, "127.0.0.1"];
  stranger = { authority: authority.cert, tls: await issue(authority, names, ALWAYS) };
});
afterAll(() => site.close());

test.each(["", "https://", "http://"])(
  "a terminal enrols with %j before the address, and syncs over HTTPS",
  async (scheme) => {
    const { view } = await site.enrolled(scheme + site.address);
    expect([view.sync.state, view.assignment.backendUrl]).toEqual(["online", `https://${site.address}`]);
  },
);

test("a terminal whose answer was lost enrols again with the same code, however it is typed", async () => {
  const [counter, code] = [newCounter(), await site.code()];
  counter.meddle = async (post) => {
    const answer = await httpTransport(post);
    return post.url.endsWith("/enrol") ? Promise.reject(new Error("cut")) : answer;
  };
  await expect(counter.do("enrol", { backendUrl: site.address, code })).rejects.toThrow("backend_unreachable");
  counter.meddle = (post) => httpTransport(post);
  await counter.do("enrol", { backendUrl: site.address, code: code.toLowerCase().replaceAll("-", " ") });
  expect((await enrol(site.address, code)).error).toBe("bad_code");
});

describe("a machine in between gets neither the code nor the terminal's trust", () => {
  const ownProof = (code) => ({
    salt: "00".repeat(8),
    proof: authorityProof(proofKey(plainCode(code)), "00".repeat(8), stranger.authority),
  });

  test.each([
    ["passes on the true authority and proofs", (answer) => answer, "untrusted_backend"],
    [
      "puts its own authority before the true proofs",
      (answer) => ({ ...answer, authority: stranger.authority }),
      "bad_code",
    ],
    ["says that there is no authority", () => ({ authority: null, proofs: [] }), "bad_code"],
  ])("when it %s", async (_, alter, error) => {
    const code = await site.code();
    const { url, heard } = await startMiddleman(site.url, stranger.tls, alter);
    expect([(await enrol(url, code)).error, heard]).toEqual([error, [GREETING]]);
    expect((await enrol(site.address, code)).ok).toBe(true);
  });

  test("when it knows another code, which does fool a terminal that is given that one", async () => {
    const [known, code] = [await site.code(), await site.code()];
    const forge = (answer) => (answer.proofs ? { authority: stranger.authority, proofs: [ownProof(known)] } : answer);
    const { url, heard } = await startMiddleman(site.url, stranger.tls, forge);
    expect([(await enrol(url, code)).error, heard]).toEqual(["bad_code", [GREETING]]);
    expect((await enrol(url, known)).ok).toBe(true);
  });

  test("when it speaks plain HTTP, even if the operator types http:// and drops a sign", async () => {
    const code = await site.code();
    const { url, heard } = await startMiddleman(site.url, null);
    const errors = [await enrol(new URL(url).host, code), await enrol(url, code), await enrol(url, code.slice(1))];
    expect(errors.map(({ error }) => error)).toEqual(["not_encrypted", "bad_code", "bad_code"]);
    expect(heard).toEqual([GREETING, GREETING]);
  });

  test("when it only passes the bytes on, which works and shows it nothing", async () => {
    const bytes = [];
    const port = await listenForTest(
      createTcpServer((near) => {
        const far = connect(Number(new URL(site.url).port), "127.0.0.1");
        for (const socket of [near, far]) socket.on("data", (chunk) => bytes.push(chunk)).on("error", () => {});
        near.pipe(far).pipe(near);
      }),
    );
    const code = await site.code();
    expect((await enrol(`127.0.0.1:${port}`, code)).ok).toBe(true);
    expect(Buffer.concat(bytes).toString("latin1")).not.toMatch(new RegExp(`${code}|api/|tt1\\.`));
  });

  test("when it takes the backend's place after the enrolment", async () => {
    const counter = await site.enrolled();
    const { url, heard } = await startMiddleman(site.url, stranger.tls);
    counter.assignments.current.backendUrl = url;
    await counter.sync();
    expect([counter.view.sync.state, heard]).toEqual(["offline", []]);
    expect((await counter.terminal.command("setBackendUrl", { backendUrl: url })).error).toBe("untrusted_backend");
    expect(heard.join()).not.toContain(counter.assignments.current.token);
  });

  test("when a supervisor changes the address to it, in plain HTTP", async () => {
    const counter = await site.enrolled();
    const { url, heard } = await startMiddleman(site.url, null);
    expect((await counter.terminal.command("setBackendUrl", { backendUrl: url })).error).toBe("not_encrypted");
    expect(heard.join()).not.toContain(counter.assignments.current.token);
  });

  test("when it guesses offline: a proof is under 80 bits and a salt of its own, and a short code has none", async () => {
    const other = await siteForTest({});
    const short = await other.code();
    await other.start({ tlsAuto: true });
    const codes = [await other.code(), await other.code()];
    const { proofs } = (await other.backend.app.inject({ method: "POST", url: "/api/authority", payload: {} })).json();
    expect([short, ...codes].map((code) => 5 * plainCode(code).length)).toEqual([60, 80, 80]);
    expect([proofs.length, new Set(proofs.map(({ salt }) => salt)).size]).toEqual([2, 2]);
    expect((await enrol(other.address, short)).error).toBe("bad_code");
  });
});

test("a wrong address is named in plain words", async () => {
  const closed = createServer();
  const closedPort = await listenForTest(closed);
  closed.close();
  const pagePort = await listenForTest(createServer((_, response) => response.end("<h1>Router</h1>")));
  const { url: untrusted } = await startMiddleman(site.url, stranger.tls, () => ({ authority: null, proofs: [] }));
  const answers = [];
  for (const address of [
    `127.0.0.1:${closedPort}`,
    `127.0.0.1:${pagePort}`,
    `http://127.0.0.1:${pagePort}`,
    untrusted,
  ]) {
    const { error, detail } = await enrol(address, "AAAA-AAAA-AAAA");
    answers.push(`${error}: ${detail}`);
  }
  expect(answers).toEqual([
    "backend_unreachable: Nothing listens on that port. Check the number after the colon",
    "not_encrypted: The server answers without TLS",
    "backend_unreachable: The answer is not a Taptill backend's",
    "untrusted_backend: The certificate is from an authority that is not trusted",
  ]);
});

test("a supervisor follows the backend from plain HTTP to its own authority and on, and unsent sales follow", async () => {
  const moving = await siteForTest({});
  const { id: operatorId } = await moving.admin("createOperator", { name: "Chief", pin: "9999", supervisor: true });
  const counter = await moving.enrolled(moving.url);
  const approval = { operatorId, pin: "9999" };
  const change = async (input) => (await counter.terminal.command("setBackendUrl", input)).error;
  const oldUrl = moving.url;

  // The second start is a year and a half from the terminal's clock, at another IP address where there is one.
  const host = process.platform === "darwin" ? "::1" : "127.0.0.2";
  for (const [sales, options] of [
    [1, {}],
    [2, { host, clock: () => Date.now() + 550 * 86_400_000 }],
  ]) {
    await moving.start({ tlsAuto: true, ...options });
    await counter.do("signIn", approval);
    await counter.newCard(5000);
    await counter.do("signOut", {});
    await counter.sync();
    expect(counter.view.sync).toMatchObject({ state: "offline", waitingSales: 1 });

    const before = counter.view.assignment.backendUrl;
    expect(await change({ backendUrl: moving.address })).toBe("needs_supervisor");
    expect(await change({ backendUrl: oldUrl, approval })).toBe("backend_unreachable");
    expect(await change({ backendUrl: site.address, approval })).toBe("other_backend");
    expect(counter.view.assignment.backendUrl).toBe(before);

    expect(await change({ backendUrl: moving.address, approval })).toBeUndefined();
    await counter.sync();
    expect(counter.view.sync).toMatchObject({ state: "online", backlog: 0 });
    expect(await moving.admin("listTransactions")).toHaveLength(sales);
  }
});

test("a terminal keeps the authority when it takes a new assignment", async () => {
  const counter = await site.enrolled();
  const { assignmentId } = counter.view.assignment;
  counter.assignments.current.meta.set("behind", { nonce: "ab".repeat(16) });
  await counter.sync();
  expect([counter.view.assignment.assignmentId === assignmentId, counter.view.sync.state]).toEqual([false, "online"]);
});

test("terminal and backend learn each other's version", async () => {
  const counter = await site.enrolled();
  const { assignmentId } = counter.view.assignment;
  const listed = async () => (await site.admin("listAssignments")).find(({ id }) => id === assignmentId).version;
  expect([counter.view.version, counter.view.assignment.backendVersion, await listed()]).toEqual(
    Array(3).fill(VERSION),
  );
  const asVersion = (body, version) => JSON.stringify({ ...JSON.parse(body), version });
  counter.meddle = async (post) => {
    const answer = await httpTransport({ ...post, body: asVersion(post.body, undefined) });
    return { ...answer, body: asVersion(answer.body, "9.0.0") };
  };
  await counter.sync();
  expect([counter.view.assignment.backendVersion, await listed()]).toEqual(["9.0.0", null]);
});

// Node reads the system's store once in a process, and OpenSSL lets SSL_CERT_FILE stand for it.
test.runIf(process.platform === "linux")(
  "a terminal trusts the system's store, and uses a proxy beyond the site",
  async () => {
    const { url } = await startMiddleman(site.url, stranger.tls);
    const asked = [];
    const proxy = createServer().on("connect", (request, near) => {
      asked.push(request.url);
      const far = connect(Number(new URL(site.url).port), "127.0.0.1", () => near.write("HTTP/1.1 200 OK\r\n\r\n"));
      for (const socket of [near, far]) socket.on("error", () => {});
      near.pipe(far).pipe(near);
    });
    const store = join(newCounter().dataDir, "store.pem");
    writeFileSync(store, stranger.authority);
    const authority = (await site.backend.app.inject({ url: "/api/authority.crt" })).body;
    const posts = [{ url: `${url}/api/sync` }, { url: "https://pay.invalid/api/sync", trust: { authority } }];
    const transport = new URL("../../apps/terminal/service/backend/transport.ts", import.meta.url);
    const script = `const { httpTransport } = await import(${JSON.stringify(transport)});
    for (const post of ${JSON.stringify(posts)})
      console.log((await httpTransport({ ...post, token: null, body: "{}", timeoutMs: 30000 })).status);`;
    const env = { SSL_CERT_FILE: store, HTTPS_PROXY: `http://127.0.0.1:${await listenForTest(proxy)}` };
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], { env });
    expect([stdout, asked]).toEqual(["401\n401\n", ["pay.invalid:443"]]);
  },
);
