import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { checkServerIdentity, connect, createServer } from "node:tls";
import { BACKEND_NAME } from "@taptill/protocol/enrolment-code";
import { expect, onTestFinished, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { ALWAYS, issue, makeAuthority } from "./certificates.ts";
import { describeNetwork } from "./network.ts";
import { openOwnTls } from "./own-tls.ts";

const rig = backendForFile();
const DAY_MS = 86_400_000;

async function serve(options) {
  const server = createServer(options, (socket) => socket.end());
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** What OpenSSL makes of the server on loopback, for a client that trusts `ca` and believes it has reached `name`. */
async function visit(server, ca, name, servername = undefined) {
  const check = (_, certificate) => checkServerIdentity(name, certificate);
  const socket = connect({
    host: "127.0.0.1",
    port: server.address().port,
    ca,
    servername,
    checkServerIdentity: check,
  });
  try {
    await once(socket, "secureConnect");
    return socket.getPeerX509Certificate();
  } finally {
    socket.destroy();
  }
}

test("even with its key, the authority vouches for no name or address on the internet", async () => {
  const authority = await makeAuthority();
  const claiming = async (name) => visit(await serve(await issue(authority, [name], ALWAYS)), authority.cert, name);
  for (const name of ["192.168.8.10", "laptop.local"])
    expect((await claiming(name)).subject).toBe("CN=Taptill backend");
  for (const name of ["bank.example.com", "203.0.113.7"])
    await expect(claiming(name)).rejects.toThrow("permitted subtree violation");
});

test("browsers get a new certificate for a new address and as the old one ages, under the one stored authority", async () => {
  let nowMs = Date.now() - 400 * DAY_MS;
  let names = ["192.168.8.10", "LAPTOP_1.local", "203.0.113.7", "pc.example.org"];
  const open = () =>
    openOwnTls(
      rig().backend.database,
      () => nowMs,
      () => names,
    );
  const [own, twin] = await Promise.all([open(), open()]);
  expect(twin.authority).toBe(own.authority);
  const server = await serve(own.serverOptions);
  const browse = (name) => visit(server, own.authority, name);
  await expect(browse("192.168.8.10")).rejects.toMatchObject({ code: "CERT_HAS_EXPIRED" });

  nowMs = Date.now();
  await own.renew(server);
  const renewed = await browse("192.168.8.10");
  expect(renewed.subjectAltName).toBe("IP Address:192.168.8.10");
  await own.renew(server);
  expect((await browse("192.168.8.10")).serialNumber).toBe(renewed.serialNumber);

  names = ["10.0.0.5"];
  await own.renew(server);
  expect((await browse("10.0.0.5")).subjectAltName).toBe("IP Address:10.0.0.5");

  const forTerminals = await visit(server, own.authority, BACKEND_NAME, BACKEND_NAME);
  for (const { validFromDate, validToDate } of [forTerminals, new X509Certificate(own.authority)])
    expect([validFromDate.getUTCFullYear(), validToDate.getUTCFullYear()]).toEqual([1970, 9999]);
});

test.each([
  ["127.0.0.1", true, { exposed: false, addresses: [] }],
  ["::1", false, { exposed: false, addresses: [] }],
  ["192.168.8.10", false, { exposed: true, addresses: ["http://192.168.8.10:8480"] }],
  ["fd00::7", true, { exposed: true, addresses: ["https://[fd00::7]:8480"] }],
])("a backend on %s names the addresses that other computers can use", (address, encrypted, expected) => {
  const boundTo = () => ({ address, port: 8480 });
  expect(describeNetwork({ boundTo, encrypted, authority: null })).toMatchObject({ ...expected, encrypted });
});
