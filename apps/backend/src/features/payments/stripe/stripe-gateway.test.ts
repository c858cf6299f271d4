import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { onlineFestivals } from "../../../../testing/online.ts";
import { StripeServer } from "../../../../testing/stripe-server.ts";
import { WEBHOOK_PATH } from "../../../platform/gateway.ts";
import { SILENCE_SECONDS } from "../answers.ts";
import { StripeGateway } from "./stripe-gateway.ts";

const festivals = onlineFestivals();
const DAY = 86_400;
let stripe: StripeServer;

beforeEach(async () => {
  stripe = new StripeServer(festivals.now);
  await stripe.start();
});
afterEach(() => stripe.stop());

async function open(edition = {}) {
  const fest = await festivals.on(stripe.gateway(), edition);
  const guest = await fest.guest();
  const post = async (request) =>
    (await fest.backend.app.inject({ method: "POST", url: WEBHOOK_PATH, ...request })).statusCode;
  const tell = (event) => post(stripe.webhook(event));
  async function topUp(amount, auto = null) {
    await guest.customer.topUp(amount, auto);
    await tell(stripe.pay(stripe.latest("checkout.session")));
    await fest.balances(guest);
  }
  return { fest, guest, post, tell, topUp };
}

const posts = (path) => stripe.calls.filter((call) => call.method === "POST" && call.path === `/v1/${path}`);
const onPost = (fault) => (call) => (call.method === "POST" ? fault : null);

describe("checkout", () => {
  test("whole rupiah go to Stripe in hundredths, and the link's secret does not go at all", async () => {
    const { fest, guest, topUp } = await open({ currency: "IDR", customerPageUrl: "https://fest.invalid/" });
    await topUp(50_000);
    expect(posts("checkout/sessions")).toMatchObject([
      {
        params: {
          "line_items[0][price_data][currency]": "idr",
          "line_items[0][price_data][unit_amount]": "5000000",
          success_url: "https://fest.invalid/card#return",
        },
      },
    ]);
    expect(posts("checkout/sessions")[0].params["metadata[taptill_label]"].length).toBeLessThanOrEqual(500);
    expect(JSON.stringify(stripe.calls)).not.toContain(guest.customer.token.slice(-32));
    expect(await fest.balances(guest)).toEqual([50_000, 50_000]);
  });

  test("the order is committed, and its card is not locked, while Stripe is being called", async () => {
    const { fest, guest } = await open();
    const seen = [];
    stripe.beforeAnswer = async () => {
      seen.push(await fest.payments(guest));
      seen.push(await fest.backend.database.query("select card_id from cards for update nowait"));
    };
    await guest.customer.topUp(2000);
    expect(seen).toEqual([["top_up 2000 ExternalPending"], [{ card_id: guest.cardId }]]);
  });

  test.each([500, 503, 429, 401, 409])(
    "a %i is no refusal, and the retry after a restart has the same key",
    async (status) => {
      const { fest, guest } = await open();
      stripe.fault = () => status;
      expect((await guest.customer.topUp(2000)).body.error).toBe("gateway_unavailable");
      const [payment] = await fest.festival.admin.listOnlinePayments();
      expect(payment).toMatchObject({ state: "ExternalPending", lastError: expect.stringContaining(String(status)) });
      expect(payment.lastError).not.toContain("sk_test");

      await (await fest.test.backUp()).drop();
      stripe.fault = () => null;
      await fest.after(10);
      const [first, second] = posts("checkout/sessions");
      expect(second).toEqual(first);
      expect((await guest.customer.view()).payment).toMatchObject({ state: "checkout" });
    },
  );

  test("a checkout whose making failed for good is found by a search over several pages", async () => {
    const { fest, guest } = await open();
    stripe.fault = onPost("500_after");
    await guest.customer.topUp(2000);
    const session = stripe.latest("checkout.session");
    for (let others = 0; others < 7; others++) stripe.add("checkout.session", { metadata: {} });
    await fest.after(10);
    await fest.after(1800);
    expect(await fest.festival.admin.listOnlinePayments()).toMatchObject([{ reference: session.id }]);
  });

  test("an amount that Stripe refuses aborts the top-up", async () => {
    const { fest, guest } = await open();
    expect((await guest.customer.topUp(20)).body).toEqual({ checkoutUrl: null });
    expect((await guest.customer.view()).payment?.state).toBe("refused");
    expect(await fest.payments(guest)).toEqual(["top_up 20 Aborted"]);
  });

  test("a checkout opens on an account with Managed Payments, and offers no method that takes days", async () => {
    const { guest } = await open();
    await guest.customer.topUp(2000);
    expect(stripe.latest("checkout.session").offered).toEqual(["card", "twint"]);
  });

  test("a checkout that Stripe rejects for the account's set-up shows the reason to the organiser, until one opens", async () => {
    const { fest, guest } = await open();
    const lastError = async () => (await fest.backend.admin.getGateway({})).lastError;
    stripe.methods = [];
    await guest.customer.topUp(2000);
    expect((await guest.customer.view()).payment?.state).toBe("rejected");
    expect(await lastError()).toBe("No payment method is active for (hidden)");
    stripe.methods = ["card"];
    await guest.customer.topUp(2000);
    expect(await lastError()).toBe(null);
  });

  test("a dinar amount that Stripe cannot move is refused before any order is made", async () => {
    const { guest } = await open({ currency: "KWD" });
    expect((await guest.customer.topUp(5124)).body).toMatchObject({ error: "malformed_payload", field: "amount" });
    expect(stripe.calls).toEqual([]);
  });

  test("a new top-up closes the open checkout, but one that was just paid is booked", async () => {
    const { fest, guest } = await open();
    await guest.customer.topUp(1000);
    await guest.customer.topUp(2000);
    stripe.pay(stripe.latest("checkout.session"));
    await guest.customer.topUp(3000);
    expect(await fest.payments(guest)).toEqual([
      "top_up 1000 Aborted",
      "top_up 2000 Committed",
      "top_up 3000 ExternalPending",
    ]);
  });

  test.each([
    ["succeeded", "Committed"],
    ["requires_payment_method", "Aborted"],
  ])("a bank debit is pending for days, and when it is %s the top-up is %s", async (status, state) => {
    const { fest, guest, tell } = await open();
    await guest.customer.topUp(2000);
    const event = stripe.pay(stripe.latest("checkout.session"), { payment_status: "unpaid" });
    stripe.latest("payment_intent").status = "processing";
    await tell(event);
    await fest.after(3 * DAY);
    expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalPending"]);
    stripe.latest("payment_intent").status = status;
    await fest.after(900);
    expect(await fest.payments(guest)).toEqual([`top_up 2000 ${state}`]);
  });

  test.each([
    ["amount", { amount_total: 200 }],
    ["currency", { currency: "eur" }],
  ])("a payment in the wrong %s is not booked, and goes to review", async (_, changes) => {
    const { fest, guest, tell } = await open();
    await guest.customer.topUp(2000);
    await tell(stripe.pay(stripe.latest("checkout.session"), changes));
    await fest.after(600);
    expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalUnknown"]);
    expect(await fest.festival.review()).toContain("gateway_mismatch wrong_amount");
    expect(await fest.balances(guest)).toEqual([0, 0]);
  });
});

describe("webhooks", () => {
  test("repeats, at once and later, book a payment once", async () => {
    const { fest, guest, tell } = await open();
    await guest.customer.topUp(2000);
    const event = stripe.pay(stripe.latest("checkout.session"));
    expect(await Promise.all([tell(event), tell(event), tell(event)])).toEqual([200, 200, 200]);
    await fest.after(600);
    expect(await tell(event)).toBe(200);
    expect(await fest.balances(guest)).toEqual([2000, 2000]);
  });

  test("one that comes before the answer to its own call is booked, and the older answer undoes nothing", async () => {
    const { fest, guest, tell } = await open();
    const early = [];
    stripe.beforeAnswer = async ({ method }) => {
      if (method !== "POST") return;
      early.push(await tell(stripe.pay(stripe.latest("checkout.session"))), await fest.payments(guest));
    };
    expect((await guest.customer.topUp(2000)).body).toEqual({ checkoutUrl: null });
    expect(early).toEqual([200, ["top_up 2000 Committed"]]);
    expect(await fest.balances(guest)).toEqual([2000, 2000]);
    expect(await fest.festival.review()).toEqual([]);
  });

  test("one with a wrong, missing or old signature, or a changed byte, is refused and asks Stripe nothing", async () => {
    const { fest, guest, post } = await open();
    await guest.customer.topUp(2000);
    const event = stripe.pay(stripe.latest("checkout.session"));
    const { payload, headers } = stripe.webhook(event);
    const asked = stripe.calls.length;
    for (const forged of [
      stripe.webhook(event, { secret: "whsec_other" }),
      stripe.webhook(event, { time: fest.test.now - 301 }),
      { payload },
      { headers },
      { payload: JSON.stringify(event), headers },
      { payload, headers: { "stripe-signature": "t=,v1=" } },
    ]) {
      expect(await post(forged)).toBe(400);
    }
    expect(await post({ payload: "x".repeat(300_000), headers })).toBe(413);
    expect(stripe.calls).toHaveLength(asked);
    expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalPending"]);
  });

  test("a well-signed claim that Stripe does not bear out books nothing", async () => {
    const { fest, guest, tell } = await open();
    await guest.customer.topUp(2000);
    const object = { ...stripe.latest("checkout.session"), status: "complete", payment_status: "paid" };
    expect(await tell({ object: "event", type: "checkout.session.completed", livemode: false, data: { object } })).toBe(
      200,
    );
    expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalPending"]);
  });

  test("those of another installation, of the other mode or of another kind are accepted and ignored", async () => {
    const { fest, guest, tell } = await open();
    await guest.customer.topUp(2000);
    const event = stripe.pay(stripe.latest("checkout.session"));
    const foreign = stripe.add("checkout.session", { metadata: { taptill_label: "1:order1.e30.x" } });
    for (const other of [stripe.pay(foreign), { ...event, livemode: true }, { ...event, type: "invoice.paid" }]) {
      expect(await tell(other)).toBe(200);
    }
    expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalPending"]);
  });

  test("one that cannot be looked up is answered so that Stripe sends it again", async () => {
    const { fest, guest, tell } = await open();
    await guest.customer.topUp(2000);
    const event = stripe.pay(stripe.latest("checkout.session"));
    stripe.fault = () => 500;
    expect(await tell(event)).toBe(503);
    await fest.after(SILENCE_SECONDS);
    expect(await fest.payments(guest)).toEqual(["top_up 2000 ExternalUnknown"]);
    stripe.fault = () => null;
    await fest.after(600);
    expect(await fest.balances(guest)).toEqual([2000, 2000]);
    expect(await fest.festival.review()).toEqual([]);
  });

  const takeBack = (object, amount, type) =>
    stripe.change(
      stripe.add(object, { payment_intent: stripe.latest("payment_intent").id, metadata: {}, amount }),
      {},
      type,
    );

  test.each([
    ["refund", 2000, "refund.created", []],
    ["refund", 500, "refund.created", [{ amount: 1500, method: "Visa 4242" }]],
    ["dispute", 2000, "charge.dispute.created", []],
  ])(
    "a %s of %i that was not ordered here goes to review, and is not refunded again",
    async (object, amount, type, offer) => {
      const { fest, guest, tell, topUp } = await open();
      await topUp(2000);
      await tell(takeBack(object, amount, type));
      await fest.after(600);
      expect(await fest.festival.review()).toEqual(["gateway_mismatch taken_back"]);
      expect((await guest.customer.view()).refundOffer).toEqual(offer);
    },
  );

  test("what is left on a wiped card is held while its payment is disputed", async () => {
    const { fest, guest, tell, topUp } = await open();
    await topUp(2000);
    await tell(takeBack("dispute", 2000, "charge.dispute.created"));
    await fest.festival.station.replicate({
      kind: "wipe",
      time: fest.test.now,
      operatorId: null,
      cardId: guest.cardId,
    });
    await fest.festival.syncAll();
    expect(await fest.festival.admin.listRefunds()).toMatchObject([{ status: "held", amount: 2000 }]);
  });

  test("a dispute that is won frees its money", async () => {
    const { guest, tell, topUp } = await open();
    await topUp(2000);
    await tell(takeBack("dispute", 2000, "charge.dispute.created"));
    await tell(stripe.change(stripe.latest("dispute"), { status: "won" }, "charge.dispute.closed"));
    expect((await guest.customer.view()).refundOffer).toEqual([{ amount: 2000, method: "Visa 4242" }]);
  });

  test("a refund whose payment is disputed meanwhile is held, and not payable by hand", async () => {
    const { fest, guest, tell, topUp } = await open();
    await topUp(2000);
    await guest.customer.refund({ keepCard: true });
    await tell(takeBack("dispute", 2000, "charge.dispute.created"));
    await fest.balances(guest);
    await fest.after(1);
    expect(await fest.festival.admin.listRefunds()).toMatchObject([{ status: "held", disputed: true }]);
  });
});

describe("auto top-up and refund", () => {
  async function short() {
    const opened = await open();
    await opened.topUp(2000, { threshold: 500, perDay: 2 });
    await opened.fest.buy(opened.guest, 1800);
    return opened;
  }

  test("a call that times out after Stripe has charged is found again, and not charged twice", async () => {
    const { fest, guest } = await short();
    const impatient = stripe.gateway(1500);
    fest.gateway.send = (order) => impatient.send(order);
    const charged = Promise.withResolvers<void>();
    stripe.fault = onPost("hang");
    stripe.beforeAnswer = async ({ method }) => (method === "POST" ? charged.resolve() : undefined);
    await fest.after(1);
    await charged.promise;
    expect(await fest.festival.admin.listOnlinePayments({ state: "ExternalPending" })).toMatchObject([
      { lastError: "StripeConnectionError" },
    ]);
    await fest.after(10);
    expect(posts("payment_intents")).toHaveLength(1);
    expect(await fest.balances(guest)).toEqual([2200, 2200]);
    expect((await guest.customer.view()).autoTopUp).toMatchObject({ method: "Visa 4242", stopped: null });
  });

  test("a charge is never sent again once Stripe may have forgotten its key", async () => {
    const { fest, guest } = await short();
    stripe.fault = onPost(500);
    await fest.after(1);
    stripe.fault = () => null;
    await fest.after(DAY);
    expect(posts("payment_intents")).toHaveLength(1);
    expect((await fest.payments(guest)).at(-1)).toBe("auto_top_up 2000 ExternalUnknown");
  });

  test("a declined card aborts the top-up and stops the rule", async () => {
    const { fest, guest } = await short();
    stripe.declines = true;
    await fest.after(1);
    expect((await fest.payments(guest)).at(-1)).toBe("auto_top_up 2000 Aborted");
    expect((await guest.customer.view()).autoTopUp?.stopped).toBe("declined");
  });

  test.each([
    [503, 2],
    ["500_after", 2],
    [null, 1],
  ])("a stop waits for no call, and its method is detached in the end (fault: %s)", async (fault, tries) => {
    const { fest, guest } = await short();
    const method = stripe.latest("payment_method");
    const callsBefore = stripe.calls.length;
    expect((await guest.customer.stopAutoTopUp()).status).toBe(200);
    expect(stripe.calls).toHaveLength(callsBefore);
    stripe.fault = onPost(fault);
    await fest.after(1);
    stripe.fault = () => null;
    for (let hours = 0; hours < 3; hours++) await fest.after(3600);
    expect([method.customer, posts(`payment_methods/${method.id}/detach`).length]).toEqual([null, tries]);
    expect(posts("payment_intents")).toEqual([]);
    expect(await fest.backend.database.query("select method from auto_top_ups")).toEqual([{ method: null }]);
  });

  test("a refund that Stripe made while answering 500 is paid once, even two days later", async () => {
    const { fest, guest, topUp } = await open({ currency: "IDR" });
    await topUp(100_000);
    await fest.buy(guest, 65_000);
    await guest.customer.refund({ keepCard: true });
    await fest.balances(guest);
    stripe.fault = onPost("500_after");
    await fest.after(1);
    expect((await fest.payments(guest)).at(-1)).toBe("refund 35000 ExternalPending");
    await fest.after(2 * DAY);
    expect(stripe.all("refund")).toMatchObject([{ amount: 3_500_000 }]);
    expect((await guest.customer.view()).refunds).toMatchObject([{ state: "paid", method: "Visa 4242" }]);
    expect(await fest.balances(guest)).toEqual([0, 0]);
  });

  test("a refund that fails for want of a balance says so, takes a payee once, and can be sent again", async () => {
    const { fest, guest, topUp } = await open();
    const { admin } = fest.festival;
    await topUp(2000);
    stripe.latest("payment_method").type = "twint";
    stripe.balanceTooLow = true;
    await guest.customer.refund({ keepCard: true, payee: null });
    await fest.balances(guest);
    await fest.after(1);
    expect((await guest.customer.view()).refunds).toMatchObject([{ bounced: true, needsPayee: true }]);
    for (const payee of ["Owner", "Finder"]) await guest.customer.namePayee(payee);
    expect(await admin.listRefunds()).toMatchObject([
      { status: "payable", failure: "insufficient_funds", payee: "Owner" },
    ]);

    stripe.balanceTooLow = false;
    for (const sent of [1, 0]) expect(await admin.sendRefundsAgain({ reason: "Funded" })).toEqual({ sent });
    await fest.after(600);
    expect(stripe.all("refund").map(({ status }) => status)).toEqual(["failed", "succeeded"]);
    expect((await guest.customer.view()).refunds).toMatchObject([{ state: "paid", bounced: false }]);
    expect([await fest.balances(guest), await fest.festival.review()]).toEqual([[0, 0], []]);
    expect(await admin.getBalances()).toMatchObject({ topup: 0 });
  });

  test("a refund that Stripe refuses, or that the bank sends back later, is payable by hand", async () => {
    const { fest, guest, tell, topUp } = await open();
    await topUp(1000);
    await topUp(2000);
    stripe.latest("payment_intent").amount = 0;
    await guest.customer.refund({ keepCard: true });
    await fest.balances(guest);
    await fest.after(1);
    expect(await fest.festival.admin.listRefunds()).toMatchObject([{ status: "payable" }, { status: "paid" }]);
    await tell(stripe.change(stripe.latest("refund"), { status: "failed" }, "refund.failed"));
    expect(await fest.festival.admin.listRefunds({ status: "payable" })).toMatchObject([
      { amount: 2000 },
      { amount: 1000 },
    ]);
    expect(await fest.balances(guest)).toEqual([0, 0]);
  });
});

test("a key of the wrong kind is named, and not quoted", () => {
  const server = { protocol: "http", host: "127.0.0.1", port: 9 } as const;
  const make = (secretKey, webhookSecret) => () => new StripeGateway({ secretKey, webhookSecret, server });
  expect(make("pk_live_abc", "whsec_abc")).toThrow(/^Stripe's secret key starts with sk_ or rk_, and has no spaces.$/);
  expect(make("sk_test_abc", "sk_test_abc")).toThrow(/^Stripe's webhook secret starts with whsec_.$/);
});
