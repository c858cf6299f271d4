import { expect, test } from "vitest";
import { onlineFestivals } from "../../../testing/online.ts";
import { createBackend } from "../../main/backend.ts";
import { CHECKOUT_LIFE_SECONDS, WEBHOOK_PATH } from "../../platform/gateway.ts";
import { PENDING_SECONDS, SILENCE_SECONDS } from "./answers.ts";
import { SandboxGateway } from "./sandbox/sandbox-gateway.ts";
import { CHECKOUTS_PER_HOUR } from "./top-up.ts";

const festivals = onlineFestivals();

async function open(policy = {}) {
  const fest = await festivals.sandbox({ policy });
  return { fest, sandbox: fest.gateway, admin: fest.festival.admin, guest: await fest.guest() };
}

/** Paid at the gateway, which then says nothing until the checks have given up. */
async function unknown() {
  const opened = await open();
  const { fest, sandbox, admin, guest } = opened;
  sandbox.pay((await guest.customer.topUp(2000)).body.checkoutUrl);
  sandbox.fault = () => "silence";
  await fest.after(SILENCE_SECONDS - 1);
  expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalPending"]);
  await fest.after(900);
  expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalUnknown"]);
  return { ...opened, transactionId: (await admin.listOnlinePayments())[0].transactionId };
}

test("100 paid with a fee of 5 loads 95, which reaches the card once", async () => {
  const fee = { fixed: 300, basisPoints: 200 };
  const { fest, admin, guest } = await open({ topUpFees: { cash: fee, bank_card: fee, online: fee } });
  await fest.topUp(guest, 10_000);
  expect(await admin.getBalances()).toMatchObject({ customer: 9500, fee: 500, topup: -10_000 });
  expect(await guest.customer.view()).toMatchObject({ balance: 9500, waiting: 9500, payment: { state: "paid" } });
  expect(await fest.balances(guest)).toEqual([9500, 9500]);
  await fest.after(600);
  expect(await fest.balances(guest)).toEqual([9500, 9500]);
  expect(await guest.customer.view()).toMatchObject({ balance: 9500, waiting: 0, payment: null });
});

test("a fee other than the one shown, or one that eats the whole amount, is refused", async () => {
  const fee = { fixed: 500, basisPoints: 0 };
  const { sandbox, guest } = await open({ topUpFees: { cash: fee, bank_card: fee, online: fee } });
  expect((await guest.customer.topUp(2000, null, { fee: 0 })).body.error).toBe("fee_changed");
  expect((await guest.customer.topUp(500)).body.field).toBe("amount");
  expect(sandbox.records).toEqual([]);
});

test("the limits count undelivered money, and payments that may yet succeed", async () => {
  const { fest, sandbox, guest } = await open({ balanceLimit: 10_000, singleTxLimit: 6000 });
  expect((await guest.customer.topUp(6001)).body.error).toBe("over_limit");
  await fest.topUp(guest, 6000);
  expect((await guest.customer.topUp(4001)).body.error).toBe("over_limit");
  await guest.customer.topUp(3000);
  sandbox.fault = (call) => (call === "send" ? null : "silence");
  expect((await guest.customer.topUp(1001)).body.error).toBe("over_limit");
  expect((await guest.customer.topUp(1000)).status).toBe(200);
});

test("the same request, twice at once or after an error, is one checkout", async () => {
  const { fest, sandbox, guest } = await open();
  const send = (amount = 2000) => guest.customer.topUp(amount, null, { requestId: "one and the same" });
  sandbox.fault = () => "error_after";
  expect((await send()).status).toBe(503);
  sandbox.fault = () => null;
  const [first, second] = await Promise.all([send(), send()]);
  expect(first.body).toEqual({ checkoutUrl: expect.stringContaining("#sandbox_") });
  expect(second.body).toEqual(first.body);
  expect((await send(3000)).body.error).toBe("conflict");
  expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalPending"]);
});

test("a declined, a cancelled and an abandoned checkout are aborted", async () => {
  const { fest, sandbox, guest } = await open();
  sandbox.pay((await guest.customer.topUp(1000)).body.checkoutUrl, "decline");
  await sandbox.deliverWebhooks(fest.backend.app);
  expect((await guest.customer.view()).payment?.state).toBe("declined");
  await guest.customer.topUp(2000);
  await guest.customer.call("POST", "/top-ups/cancel");
  expect((await guest.customer.view()).payment?.state).toBe("expired");
  await guest.customer.topUp(3000);
  await fest.after(CHECKOUT_LIFE_SECONDS);
  expect(await fest.payments(guest)).toEqual(["top_up 1000 Aborted", "top_up 2000 Aborted", "top_up 3000 Aborted"]);
  expect(await guest.customer.view()).toMatchObject({ balance: 0, history: [] });
});

test("a checkout that the gateway never heard of is aborted once the gateway says so", async () => {
  const { fest, sandbox, guest } = await open();
  sandbox.fault = () => "error_before";
  await guest.customer.topUp(2000);
  await fest.after(1800);
  expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalPending"]);
  sandbox.fault = () => null;
  await fest.after(900);
  expect(await fest.payments(guest)).toEqual(["top_up 2000 Aborted"]);
});

test("with no webhook, the customer's return or the next check books the payment", async () => {
  const { fest, sandbox, guest } = await open();
  sandbox.fault = (call) => (call === "notices" ? "silence" : null);
  sandbox.pay((await guest.customer.topUp(1000)).body.checkoutUrl);
  fest.test.now += 2;
  await guest.customer.call("POST", "/top-ups/check");
  expect(await fest.festival.account(guest)).toBe(1000);
  sandbox.pay((await guest.customer.topUp(2000)).body.checkoutUrl);
  await fest.after(5);
  expect(await fest.festival.account(guest)).toBe(3000);
  expect((await fest.backend.admin.getGateway({})).lastError).toBe("Sandbox timeout");
});

test.each(["webhook", "sweep", "manager's check"])(
  "an answer after ExternalUnknown is booked, by the %s",
  async (way) => {
    const { fest, sandbox, admin, guest, transactionId } = await unknown();
    expect(await fest.festival.review()).toEqual(["external_unknown gateway_silent"]);
    expect((await guest.customer.view()).payment?.state).toBe("unknown");
    sandbox.fault = (call) => (call === "notices" && way !== "sweep" ? "silence" : null);
    if (way === "webhook") await sandbox.deliverWebhooks(fest.backend.app);
    if (way === "manager's check") await admin.checkOnlinePayment({ transactionId });
    await fest.after(300);
    expect(await fest.balances(guest)).toEqual([2000, 2000]);
    expect(await fest.festival.review()).toEqual([]);
  },
);

test.each([
  ["Committed", 2000, []],
  ["Aborted", 0, ["gateway_mismatch paid_after_abort"]],
])(
  "a payment that turns up after a manager has made it %s is neither doubled nor lost",
  async (state, balance, review) => {
    const { fest, sandbox, admin, guest, transactionId } = await unknown();
    await admin.settleTransaction({ transactionId, state, reason: "Looked at the dashboard" });
    sandbox.fault = () => null;
    await sandbox.deliverWebhooks(fest.backend.app, () => 2);
    expect(await fest.balances(guest)).toEqual([balance, balance]);
    expect(await fest.festival.review()).toEqual(review);
  },
);

test("a gateway that says pending for ever ends in ExternalUnknown too", async () => {
  const { fest, sandbox, guest } = await open();
  await fest.topUp(guest, 2000);
  await guest.customer.refund();
  sandbox.fault = (call) => (call === "send" ? "pending" : null);
  await fest.festival.syncAll();
  await fest.after(PENDING_SECONDS - 900);
  expect((await fest.payments(guest)).at(-1)).toBe("refund 2000 ExternalPending");
  await fest.after(900);
  expect((await fest.payments(guest)).at(-1)).toBe("refund 2000 ExternalUnknown");
});

test("a payment for a card that was replaced meanwhile goes to its successor", async () => {
  const { fest, sandbox, admin, guest } = await open();
  const { checkoutUrl } = (await guest.customer.topUp(2000)).body;
  const next = await fest.guest();
  await admin.replaceCard({ cardId: guest.cardId, newCardId: next.cardId, reason: "Lost" });
  sandbox.pay(checkoutUrl);
  await fest.after(5);
  expect(await fest.balances(next)).toEqual([2000, 2000]);
});

test("a blocked card, a closed edition and too many checkouts take no top-up", async () => {
  const { fest, admin, guest } = await open();
  for (let count = 0; count < CHECKOUTS_PER_HOUR; count++) expect((await guest.customer.topUp(100)).status).toBe(200);
  expect((await guest.customer.topUp(100)).body.error).toBe("too_many_payments");
  fest.test.now += 3600;
  await admin.blockCard({ cardId: guest.cardId, reason: "Test" });
  expect((await guest.customer.topUp(100)).body.error).toBe("card_blocked");
  await admin.updateEdition({ closed: true });
  expect((await guest.customer.topUp(100)).body.error).toBe("edition_closed");
});

test("with no gateway nothing is offered, and an order of the former one is never taken for a no", async () => {
  const { fest, guest } = await open();
  await guest.customer.topUp(2000);
  const bare = await createBackend({ databaseUrl: fest.test.databaseUrl, clock: fest.test.link.clock });
  try {
    const headers = { authorization: `Bearer ${guest.customer.token}` };
    expect((await bare.app.inject({ url: "/api/customer/card", headers })).json().topUp).toBeNull();
    for (const url of [WEBHOOK_PATH, `/api/sandbox/checkouts/${fest.gateway.records[0].reference}`]) {
      expect((await bare.app.inject({ method: "POST", url, payload: { choice: "pay" } })).statusCode).toBe(404);
    }
    fest.test.now += SILENCE_SECONDS;
    await bare.runJobs();
  } finally {
    await bare.close();
  }
  expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalUnknown"]);
});

test("the sandbox keeps its books across a restart, and refuses a forged webhook", async () => {
  let saved: string | undefined;
  const options = { clock: () => festivals.now() * 1000, save: (text) => (saved = text) };
  const fest = await festivals.on(new SandboxGateway(options));
  const { checkoutUrl } = (await (await fest.guest()).customer.topUp(2000)).body;
  expect(new SandboxGateway({ ...options, saved }).pay(checkoutUrl)).toBe(true);
  expect(new SandboxGateway({ ...options, saved }).totals(fest.festival.editionId).charged).toBe(2000);
  expect((await fest.backend.app.inject({ method: "POST", url: WEBHOOK_PATH, payload: "a.b.c" })).statusCode).toBe(400);
});

test("another edition neither lists a payment nor has it checked", async () => {
  const { fest, admin, guest } = await open();
  await fest.topUp(guest, 2000);
  const [{ transactionId }] = await admin.listOnlinePayments();
  const other = (await fest.test.festival()).admin;
  expect(await other.listOnlinePayments()).toEqual([]);
  await expect(other.checkOnlinePayment({ transactionId })).rejects.toMatchObject({ status: 404 });
  await expect(other.getCustomerPage({ cardId: guest.cardId })).rejects.toMatchObject({ status: 404 });
});
