import { expect, test } from "vitest";
import { onlineFestivals } from "../../../testing/online.ts";
import { createBackend } from "../../main/backend.ts";
import { SILENCE_SECONDS } from "./answers.ts";

const festivals = onlineFestivals();
const RULE = { threshold: 500, perDay: 2 };

/** A card that holds 20.00, and gets 20.00 more whenever it is below 5.00. */
async function open() {
  const fest = await festivals.sandbox();
  const guest = await fest.guest();
  await fest.topUp(guest, 2000, RULE);
  await fest.balances(guest);
  const charges = () => fest.gateway.records.filter(({ order }) => order.kind === "auto_top_up").length;
  const stopped = async () => (await guest.customer.view()).autoTopUp?.stopped;
  return { fest, sandbox: fest.gateway, admin: fest.festival.admin, guest, charges, stopped };
}

test("it fires below the threshold and not at it, and once however long the money waits", async () => {
  const { fest, guest, charges } = await open();
  await fest.buy(guest, 1500);
  await fest.after(120);
  expect(charges()).toBe(0);
  await fest.buy(guest, 1);
  for (let runs = 0; runs < 3; runs++) await fest.after(120);
  await fest.buy(guest, 400);
  await fest.after(120);
  expect(charges()).toBe(1);
  expect(await fest.balances(guest)).toEqual([2099, 2099]);
  expect((await guest.customer.view()).history.map(({ kind }) => kind)).toContain("auto_top_up");
});

test("two processes that see one shortfall charge once", async () => {
  const { fest, sandbox, guest } = await open();
  const second = await createBackend({
    databaseUrl: fest.test.databaseUrl,
    clock: fest.test.link.clock,
    gateway: sandbox,
  });
  let sent = 0;
  sandbox.fault = (call) => {
    if (call === "send") sent++;
    return null;
  };
  await fest.buy(guest, 1800);
  await Promise.all([fest.backend, second, fest.backend, second].map((backend) => backend.runJobs()));
  await second.close();
  expect(sent).toBe(1);
  expect(await fest.balances(guest)).toEqual([2200, 2200]);
});

test("it does not fire when only the account is low, or only the card with money on its way", async () => {
  const { fest, admin, guest, charges } = await open();
  const offline = fest.festival.station.transact(guest.card, "TopUp", 3000);
  await fest.buy(guest, 1900);
  await fest.after(120);
  await fest.festival.station.send(offline);
  await admin.topUpCard({ cardId: guest.cardId, amount: 50, reason: "Goodwill" });
  await fest.buy(guest, 3000);
  await fest.after(120);
  expect(charges()).toBe(0);
  await fest.balances(guest);
  await fest.after(120);
  expect(charges()).toBe(1);
});

test("the cap holds until the edition's midnight", async () => {
  const { fest, guest, charges } = await open();
  for (let round = 0; round < 3; round++) {
    await fest.buy(guest, 2000);
    await fest.after(120);
    await fest.balances(guest);
  }
  // From 14:06 in Zurich to 23:58.
  await fest.after(9 * 3600 + 52 * 60);
  expect(charges()).toBe(2);
  await fest.after(120);
  expect(charges()).toBe(3);
});

test("a decline stops it and forgets the method, until the customer agrees again", async () => {
  const { fest, sandbox, guest, charges, stopped } = await open();
  sandbox.fault = (call) => (call === "send" ? "decline" : null);
  await fest.buy(guest, 2000);
  await fest.after(120);
  sandbox.fault = () => null;
  await fest.after(86_400);
  expect([charges(), await stopped()]).toEqual([1, "declined"]);
  expect(await fest.backend.database.query("select method from auto_top_ups")).toEqual([{ method: null }]);
  await fest.topUp(guest, 1000, RULE);
  expect(await stopped()).toBeNull();
});

test.each(["error_before", "error_after", "silence", "late", "pending"])(
  "after a fault (%s) it is charged once",
  async (fault) => {
    const { fest, sandbox, guest } = await open();
    sandbox.fault = (call) => (call === "send" ? fault : null);
    await fest.buy(guest, 2000);
    await fest.after(1);
    expect((await fest.payments(guest)).at(-1)).toBe("auto_top_up 2000 ExternalPending");
    sandbox.fault = () => null;
    await fest.after(120);
    sandbox.catchUp();
    await fest.after(120);
    expect(fest.totals().charged).toBe(4000);
    expect(await fest.balances(guest)).toEqual([2000, 2000]);
  },
);

test("an unknown charge holds back the next, and a manager's abort stops the rule", async () => {
  const { fest, sandbox, admin, guest, charges, stopped } = await open();
  sandbox.fault = () => "silence";
  await fest.buy(guest, 2000);
  await fest.after(1);
  await fest.after(SILENCE_SECONDS);
  sandbox.fault = () => null;
  await fest.after(86_400);
  const [{ transactionId }] = await admin.listOnlinePayments({ state: "ExternalUnknown" });
  await admin.settleTransaction({ transactionId, state: "Aborted", reason: "Not at the gateway" });
  await fest.after(120);
  expect([charges(), await stopped()]).toEqual([0, "declined"]);
});

test.each([
  ["customer", ({ guest }) => guest.customer.stopAutoTopUp()],
  ["card_out_of_use", ({ guest }) => guest.customer.reportLost()],
  ["refund", ({ guest }) => guest.customer.refund({ keepCard: true })],
  ["card_out_of_use", ({ admin, guest }) => admin.blockCard({ cardId: guest.cardId, reason: "Test" })],
  ["organiser", ({ admin, guest }) => admin.stopAutoTopUp({ cardId: guest.cardId, reason: "Asked by phone" })],
  ["edition_closed", ({ admin }) => admin.updateEdition({ closed: true })],
  ["restored", ({ admin }) => admin.declareRestore({ reason: "Test" })],
])("it stops for the reason %s, and its method is detached", async (reason, cause) => {
  const opened = await open();
  await opened.fest.buy(opened.guest, 1900);
  await cause(opened);
  await opened.fest.after(120);
  expect([opened.charges(), await opened.stopped()]).toEqual([0, reason]);
  expect(opened.sandbox.records[0].detached).toBe(true);
});

test("only a payment that went through can set or change the rule", async () => {
  const { fest, sandbox, guest } = await open();
  sandbox.pay((await guest.customer.topUp(40_000, { threshold: 40_000, perDay: 5 })).body.checkoutUrl, "decline");
  await fest.topUp(guest, 3000);
  expect((await guest.customer.view()).autoTopUp).toMatchObject({ ...RULE, amount: 2000 });
  expect((await guest.customer.topUp(400, RULE)).body.field).toBe("autoTopUp.threshold");
});

test("a fee that was raised after the consent is not taken", async () => {
  const { fest, admin, guest } = await open();
  const fee = { fixed: 1900, basisPoints: 0 };
  await admin.updateEdition({ policy: { topUpFees: { cash: fee, bank_card: fee, online: fee } } });
  await fest.buy(guest, 2000);
  await fest.after(1);
  expect(await fest.balances(guest)).toEqual([2000, 2000]);
});

test("a checkout that is paid after its page was switched off starts no rule", async () => {
  const { fest, sandbox, admin, guest, charges } = await open();
  const { checkoutUrl } = (await guest.customer.topUp(1000, RULE)).body;
  await admin.updateCustomerPage({ cardId: guest.cardId, enabled: false, reason: "Receipt was found" });
  sandbox.pay(checkoutUrl);
  await fest.after(60);
  await fest.balances(guest);
  await fest.buy(guest, 3000);
  await fest.after(120);
  expect(charges()).toBe(0);
});

test("a new consent detaches the former method, whose decline does not stop the new rule", async () => {
  const { fest, sandbox, guest, stopped } = await open();
  sandbox.fault = (call) => (call === "send" ? "pending" : null);
  await fest.buy(guest, 2000);
  await fest.after(1);
  sandbox.fault = () => null;
  await fest.topUp(guest, 1000, RULE);
  sandbox.catchUp();
  await fest.after(120);
  expect([(await fest.payments(guest))[1], await stopped()]).toEqual(["auto_top_up 2000 Aborted", null]);
  expect(sandbox.records.map(({ detached }) => detached)).toEqual([true, undefined, undefined]);
});

test("a charge that had begun before the stop is finished before its method is detached", async () => {
  const { fest, sandbox, guest } = await open();
  sandbox.fault = (call) => (call === "send" ? "error_before" : null);
  await fest.buy(guest, 2000);
  await fest.after(1);
  await guest.customer.stopAutoTopUp();
  await fest.after(120);
  expect(sandbox.records[0].detached).toBeUndefined();
  sandbox.fault = () => null;
  await fest.after(120);
  expect([await fest.balances(guest), sandbox.records[0].detached]).toEqual([[2000, 2000], true]);
});

test("a method that was saved by a payment which the books do not have is detached", async () => {
  const { fest, sandbox, admin, guest } = await open();
  const { checkoutUrl } = (await guest.customer.topUp(1000, RULE)).body;
  sandbox.fault = () => "silence";
  sandbox.pay(checkoutUrl);
  await fest.after(SILENCE_SECONDS);
  const [{ transactionId }] = await admin.listOnlinePayments({ state: "ExternalUnknown" });
  await admin.settleTransaction({ transactionId, state: "Aborted", reason: "Guessed" });
  sandbox.fault = () => null;
  await sandbox.deliverWebhooks(fest.backend.app);
  expect(sandbox.records.map(({ detached }) => detached)).toEqual([undefined, true]);
});
