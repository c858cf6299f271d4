import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { taptill } from "./command.ts";

const folder = mkdtempSync(join(tmpdir(), "taptill-office-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

function check(content, currency) {
  const file = join(folder, `${currency}.csv`);
  writeFileSync(file, content);
  return taptill(["products", "check", file, "--currency", currency, "--json"]).ended;
}

test("products check prints one line of JSON, or exits with 1 and each cause", async () => {
  expect(await check("Nama;Harga;PPN\nEs teh;Rp 8.000;11%\n", "IDR")).toEqual({
    code: 0,
    stdout: '{"products":[{"name":"Es teh","price":8000,"vatRate":11}]}\n',
    stderr: "",
  });
  const { code, stdout, stderr } = await check("name;price;VAT\nMagnum;1.250;8.1\nBeer;5;\n", "CHF");
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/row 2, column "price": "1\.250" is ambiguous.*\n.*row 3, column "VAT": The value is missing/);
});

test("the backend prints a set-up link until there is an admin, and with --recover a way back in", async () => {
  async function run(flags, redeem) {
    const backend = taptill(["backend", "--data", join(folder, "backend"), "--port", "0", "--json", ...flags]);
    onTestFinished(() => backend.stop());
    const ready = await backend.ready();
    const { path, link, ...fields } = redeem(ready);
    const secret = link.split("=")[1];
    const body = JSON.stringify({ secret, password: "a long test password", ...fields });
    expect((await fetch(ready.backendUrl + path, { method: "POST", body })).status).toBe(200);
    expect((await backend.stop()).stderr).not.toContain(secret);
    return ready;
  }
  await run([], ({ setupUrl }) => ({ path: "/api/setup", link: setupUrl, username: "organiser" }));
  const again = await run(["--recover"], ({ recovery }) => ({ path: "/api/password", link: recovery[0].url }));
  expect(again).toMatchObject({ setupUrl: null, recovery: [{ username: "organiser" }] });
});
