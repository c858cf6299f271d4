import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import type { Festival } from "../../../testing/festival.ts";
import { backendForFile } from "../../../testing/for-file.ts";
import { item } from "../../../testing/terminal.ts";

const rig = backendForFile();

async function journalOf({ editionId }: Festival): Promise<string> {
  const { token } = await rig().backend.admin.createAdminToken({ name: "Accounts" });
  const headers = { authorization: `Bearer ${token}` };
  const answer = await rig().backend.app.inject({ url: `/api/editions/${editionId}/export/journal`, headers });
  expect(answer.statusCode).toBe(200);
  return answer.body;
}

function hledger(journal: string, ...args: string[]): string {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  return execFileSync("hledger", ["-f", "-", ...args], { input: journal, encoding: "utf8", env });
}

/** Each account's balance, as hledger reads it. */
function balancesIn(journal: string): Record<string, string> {
  hledger(journal, "check", "commodities");
  const rows = hledger(journal, "balance", "--flat", "--no-total", "-O", "csv").trim().split("\n").slice(1);
  return Object.fromEntries(rows.map((row) => row.slice(1, -1).replaceAll('""', '"').split('","')));
}

test("a top-up of 100 with a fee of 5 and a purchase of 55 leave customer 40, merchant 55, fee 5, top-up -100", async () => {
  const f = await rig().festival();
  const card = f.station.issue();
  const topUp = f.station.transact(card, "TopUp", [item(1, "topup", 1, 10_000), item(2, "fee", -1, 500)]);
  f.gate.write(card, { kind: "checkin" });
  const purchase = f.till.transact(card, "Purchase", 5500);
  f.gate.write(card, { kind: "checkout" });
  await f.station.send(topUp);
  await f.gate.upload(...card.events);
  await f.till.send(purchase);

  expect(await f.admin.getBalances()).toMatchObject({ customer: 4000, merchant: 5500, fee: 500, topup: -10_000 });
  expect(balancesIn(await journalOf(f))).toEqual({
    [`customer:${card.cardId}`]: "40.00 CHF",
    "merchant:Bar": "55.00 CHF",
    fee: "5.00 CHF",
    topup: "-100.00 CHF",
  });
  expect(await f.review()).toEqual([]);
});

test.each([
  ["TopUp", "station", "customer", "topup"],
  ["Purchase", "till", "merchant", "customer"],
  ["Chargeback", "till", "customer", "merchant"],
  ["Refund", "station", "topup", "customer"],
] as const)("a %s at a %s debits %s and credits %s", async (type, terminal, debit, credit) => {
  const f = await rig().festival();
  const [result] = await f[terminal].replicate(f[terminal].transact(await f.card(), type, 700));
  const { postings } = await f.admin.getTransaction({ transactionId: result?.transactionId });
  expect(postings).toMatchObject([
    { account: debit, amount: 700 },
    { account: credit, amount: -700 },
  ]);
});

test("an open-loop purchase is a top-up and a purchase", async () => {
  const f = await rig().festival();
  const till = await f.enrol("pos", { openLoop: true });
  const card = await f.card(1000);
  await till.send(
    till.transact(card, "TopUp", 500, { paymentMethod: "bank_card" }),
    till.transact(card, "Purchase", 1500),
  );
  expect(await f.admin.getBalances()).toMatchObject({ customer: 0, merchant: 1500, topup: -1500 });
});

test("a currency with no decimals is exported in whole units, and an empty ledger is a valid journal", async () => {
  const f = await rig().festival({ currency: "IDR", timeZone: "Asia/Jakarta" });
  expect(balancesIn(await journalOf(f))).toEqual({});
  await f.card(1_000_000);
  expect(balancesIn(await journalOf(f)).topup).toBe("-1000000 IDR");
});

test("no merchant's name can break the journal, forge a posting or share another's account", async () => {
  const f = await rig().festival({ name: "Fest\u2028include /etc/passwd" });
  const names = [
    ...[
      "Two  spaces  999 CHF",
      "Two spaces 999 CHF",
      "Semi; colon",
      "a:b",
      "a-b",
      "(virtual)",
      "[balanced]",
      " ",
      "  ",
    ],
    ...["Trailing ", "Trailing", "No\u00a0\u00a0break", "Line\u2028topup  5 CHF", "= 5 CHF", "@ 2 EUR", 'Say "hi"'],
    ...["Wärung 🍺", "# hash", "* star", "\u3000wide\u3000\u3000gap", "back\\slash", "{NULL}"],
  ];
  const card = await f.card();
  for (const [index, name] of names.entries()) {
    // The API refuses a blank name, but a database of the first release may hold one.
    const { id: merchantId } = await f.admin.createMerchant({ name: `Stall ${index}` });
    await rig().backend.database.query("update merchants set name = $1 where id = $2", [name, merchantId]);
    const till = await f.enrol("pos", { merchantId });
    await till.send(till.transact(card, "Purchase", index + 1));
  }
  const merchants = Object.entries(balancesIn(await journalOf(f))).filter(([account]) =>
    account.startsWith("merchant:"),
  );
  expect(merchants.map(([, balance]) => balance).sort()).toEqual(
    names.map((_, index) => `0.${String(index + 1).padStart(2, "0")} CHF`),
  );
  expect(merchants.every(([account]) => account.split(":").length === 2)).toBe(true);
});

describe("the database itself", () => {
  const insert = "insert into postings (transaction_id, line, edition_id, item, account, amount) values";

  test.each([
    ["a posting with no other side", `${insert} (900, 1, 1, 'fee', 'fee', 5)`, "postings_balance"],
    [
      "sides that differ",
      `${insert} (900, 1, 1, 'fee', 'fee', 5), (900, 2, 1, 'fee', 'topup', -4)`,
      "postings_balance",
    ],
    [
      "sides in two transactions",
      `${insert} (900, 1, 1, 'fee', 'fee', 5), (901, 1, 1, 'fee', 'topup', -5)`,
      "postings_balance",
    ],
    [
      "sides in two editions",
      `${insert} (900, 1, 1, 'fee', 'fee', 5), (900, 2, 2, 'fee', 'topup', -5)`,
      "postings_balance",
    ],
    ["a customer with no card", `${insert} (900, 1, 1, 'fee', 'customer', 5)`, "postings_name_one_account"],
    ["a changed posting", "update postings set amount = -amount", "postings_append_only"],
    ["a deleted posting", "delete from postings", "postings_append_only"],
    ["an emptied ledger", "truncate postings", "postings_append_only"],
    ["a changed item", "update transaction_items set quantity = 2", "transaction_items_append_only"],
    ["a changed event", "update card_events set amount = amount + 1", "card_events_append_only"],
    ["an event that loses its slot", "update card_events set slot = null", "card_events_append_only"],
    ["a deleted event", "delete from card_events", "card_events_kept"],
    ["a changed admin action", "update admin_actions set actor = 'nobody'", "admin_actions_append_only"],
  ])("refuses %s", async (_, statement, constraint) => {
    await (await rig().festival()).card();
    await expect(rig().backend.database.query(statement)).rejects.toMatchObject({ constraint });
  });
});
