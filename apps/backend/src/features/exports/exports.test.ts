import { execFileSync } from "node:child_process";
import { toDecimal } from "@taptill/protocol";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { item } from "../../../testing/terminal.ts";
import { DOWNLOADS } from "./downloads.ts";

const rig = backendForFile();
const FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", 'x";=1,"y'];
let f;
let token;

async function download(name, query = "") {
  const url = `/api/editions/${f.editionId}/export/${name}${query}`;
  const answer = await rig().backend.app.inject({ url, headers: { authorization: `Bearer ${token}` } });
  expect([name, answer.statusCode, answer.headers["content-length"]]).toEqual([name, 200, undefined]);
  return answer.body;
}

const rowsOf = async (name, query) => parse(await download(name, query), { bom: true, columns: true });

beforeAll(async () => {
  f = await rig().festival();
  ({ token } = await rig().backend.admin.createAdminToken({ name: "=token" }));
  const { merchantId } = f;
  await f.admin.updateMerchant({ id: merchantId, name: "=Bar: one" });
  for (const name of FORMULAS.slice(0, 4))
    await f.admin.createProduct({ merchantId, name, price: 125_000, vatRate: 8.1, category: "Drinks, cold" });
  const card = await f.card(0);
  await f.station.send(f.station.transact(card, "TopUp", [item(1, "topup", 1, 10_000), item(2, "fee", -1, 500)]));
  const items = FORMULAS.map((productName, n) => ({ ...item(n + 1, "product", 1, 250), productName }));
  await f.till.send(f.till.transact(card, "Purchase", items, { time: Date.parse("2026-07-03T23:59:59+02:00") / 1000 }));
  const [{ id }] = await f.admin.listSales();
  await f.admin.chargeBack({ transactionId: id, items: [{ itemNumber: 1, quantity: 1 }], reason: "=why" });
  await f.admin.recordPayout({ merchantId, amount: 1000, reference: "=ref" });
});

test("in every CSV export, text that looks like a formula stays text", async () => {
  for (const { name } of DOWNLOADS.filter(({ mediaType }) => mediaType === "text/csv")) {
    for (const [separator, delimiter] of [
      ["comma", ","],
      ["semicolon", ";"],
    ]) {
      const cells = parse(await download(name, `?separator=${separator}`), { bom: true, delimiter }).flat();
      expect(
        cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && !/^-\d+([.,]\d\d)?$/.test(cell)),
        name,
      ).toEqual([]);
    }
  }
  const products = (await rowsOf("sales")).map(({ product }) => product);
  expect(products).toEqual(["'=1+1", "'+1", "'-1", "'@SUM(A1)", "' =1", 'x";=1,"y', "'=1+1"]);
});

test("amounts are numbers with their sign, and times and periods are the edition's", async () => {
  expect((await rowsOf("sales")).at(-1)).toMatchObject({
    type: "Chargeback",
    quantity: "-1",
    gross: "-2.50",
    vat_rate: "8.1%",
  });
  expect(await download("settlements", "?separator=semicolon")).toBe(
    "\ufeffmerchant;vat_rate;net;vat;gross\r\n'=Bar: one;8,1%;11,56;0,94;12,50\r\n",
  );
  expect(await rowsOf("transactions", "?from=2026-07-03&to=2026-07-03")).toMatchObject([
    { time: "2026-07-03 23:59:59", amount: "15.00" },
  ]);
  expect(await rowsOf("transactions", "?from=2026-07-04")).toEqual([]);
  expect(await rowsOf("transactions", "?from=0000-01-01&to=9999-12-31")).toHaveLength(3);
});

test("an exported price list imports again with no change", async () => {
  for (const separator of ["comma", "semicolon"]) {
    const file = Buffer.from(await download("price-list", `?separator=${separator}`)).toString("base64");
    const { products } = await f.admin.previewPriceList({ merchantId: f.merchantId, file });
    expect(products.map(({ change }) => change)).toEqual(Array(4).fill("same"));
  }
});

test("hledger agrees with the trial balance after a payout", async () => {
  const report = ["-f", "-", "balance", "--depth", "1", "--no-total", "--output-format", "csv"];
  const judged = parse(execFileSync("hledger", report, { input: await download("journal") }), { from_line: 2 });
  const { accounts } = await f.admin.getTrialBalance();
  const ours = accounts.map(({ account, balance }) => [account, `${toDecimal(balance, { decimals: 2 })} CHF`]);
  expect(Object.fromEntries(judged)).toEqual(Object.fromEntries(ours));
  expect(Object.fromEntries(ours)).toEqual({
    customer: "82.50 CHF",
    merchant: "2.50 CHF",
    topup: "-90.00 CHF",
    fee: "5.00 CHF",
  });
});
