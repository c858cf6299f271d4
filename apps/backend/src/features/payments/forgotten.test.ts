import { expect, test } from "vitest";
import { onlineFestivals } from "../../../testing/online.ts";

const festivals = onlineFestivals();

async function open() {
  const fest = await festivals.sandbox();
  const guest = await fest.guest();
  await fest.after(1);
  /** As after any restore, the terminals send everything again. */
  async function resync() {
    await fest.festival.till.sync();
    await fest.festival.till.upload(...guest.card.events);
    await fest.festival.syncAll();
    await fest.festival.syncAll();
  }
  const mismatches = async () =>
    (await fest.festival.review()).filter((item) => !/^(backend_restored|unmatched_delivery)/.test(item));
  const rests = async () =>
    (await fest.festival.admin.getRecovery()).cards.filter(({ itemId }) => itemId !== null).map(({ rest }) => rest);
  return { fest, sandbox: fest.gateway, guest, resync, mismatches, rests };
}

const ORDERS = [
  ["before it reached the card", false, "gateway"],
  ["after it reached the card, and the gateway tells first", true, "gateway"],
  ["after it reached the card, and the card tells first", true, "card"],
];

test.each(ORDERS)("payments lost in a restore %s are booked again, and delivered once", async (_, tapped, first) => {
  const { fest, sandbox, guest, resync, mismatches, rests } = await open();
  const backup = await fest.test.backUp();
  fest.test.now += 60;
  await fest.topUp(guest, 2000);
  await fest.topUp(guest, 5000);
  if (tapped) await fest.balances(guest);
  await fest.test.restore(backup);

  sandbox.fault = () => (first === "card" ? "silence" : null);
  await fest.after(300);
  await resync();
  sandbox.fault = () => null;
  await fest.after(300);
  await fest.festival.syncAll();
  expect(await fest.balances(guest)).toEqual([7000, 7000]);
  // An item that opened while the gateway was silent has nothing left in it, and waits for a person to close it.
  expect(await rests()).toEqual(first === "card" ? [0] : []);
  expect(await mismatches()).toEqual(Array(2).fill("gateway_mismatch forgotten_payment"));
  expect((await guest.customer.view()).refundOffer.map(({ method }) => method)).toEqual(Array(2).fill("Sandbox 4242"));
});

test.each(ORDERS)("a payment that the backup has as pending, lost %s, is delivered once", async (_, tapped, first) => {
  const { fest, sandbox, guest, resync, mismatches, rests } = await open();
  const { checkoutUrl } = (await guest.customer.topUp(2000)).body;
  const backup = await fest.test.backUp();
  sandbox.pay(checkoutUrl);
  await fest.after(60);
  if (tapped) await fest.balances(guest);
  await fest.test.restore(backup);

  sandbox.fault = () => (first === "card" ? "silence" : null);
  await fest.after(300);
  await resync();
  sandbox.fault = () => null;
  await fest.after(900);
  expect(await fest.balances(guest)).toEqual([2000, 2000]);
  expect(await rests()).toEqual(first === "card" ? [0] : []);
  expect(await mismatches()).toEqual([]);
});

test.each([
  ["never", 0],
  ["late, and in the other order", 2],
])("forgotten payments are delivered once when the events of their deliveries come %s", async (_, uploaded) => {
  const { fest, guest, mismatches, rests } = await open();
  const { festival } = fest;
  const backup = await fest.test.backUp();
  fest.test.now += 60;
  await fest.topUp(guest, 2000);
  await fest.topUp(guest, 5000);
  const events = [5000, 2000].map((amount) => festival.gate.write(guest.card, { kind: "delivery", amount }));
  const later = festival.till.transact(guest.card, "Purchase", 100);
  await fest.test.restore(backup);

  await fest.after(300);
  await festival.till.sync();
  await festival.till.send(later);
  await festival.syncAll();
  await festival.syncAll();
  for (const event of events.slice(0, uploaded)) await festival.gate.upload(event);
  await festival.till.sync();
  expect(festival.till.snapshot.get(guest.cardId).deliveries).toEqual([]);
  expect(await festival.account(guest.card)).toBe(guest.card.balance);
  expect(await rests()).toEqual([uploaded === 0 ? 7000 : 0]);
  expect(await mismatches()).toEqual(Array(2).fill("gateway_mismatch forgotten_payment"));
});

test("a new payment is never taken for an admin's top-up that a restore lost", async () => {
  const { fest, guest, resync } = await open();
  const backup = await fest.test.backUp();
  await fest.festival.admin.topUpCard({ cardId: guest.cardId, amount: 2000, reason: "Goodwill" });
  await fest.balances(guest);
  await fest.test.restore(backup);
  await resync();
  await fest.topUp(guest, 2000);
  expect(await fest.balances(guest)).toEqual([4000, 2000]);
});

test.each([
  ["the request", true, null],
  ["the request", false, null],
  ["only the payout", true, null],
  ["only the payout", false, null],
  ["only the payout", false, "silence"],
])(
  "a restore that lost %s of a refund (card kept: %s, sweep: %s) pays nothing twice",
  async (lost, keepCard, sweep) => {
    const { fest, sandbox, guest, resync } = await open();
    await fest.topUp(guest, 5000);
    await fest.balances(guest);
    const sale = fest.festival.till.transact(guest.card, "Purchase", 3500);
    await fest.festival.till.send(sale);
    let backup = lost === "the request" ? await fest.test.backUp() : null;
    await guest.customer.refund({ keepCard });
    backup ??= await fest.test.backUp();
    if (keepCard) await fest.balances(guest);
    await fest.festival.syncAll();
    expect(fest.totals().refunded).toBe(1500);
    await fest.test.restore(backup);

    // The gateway has forgotten the idempotency key by now.
    sandbox.fault = (call) => (call === "notices" ? sweep : null);
    await fest.after(2 * 86_400);
    await resync();
    await fest.after(900);
    expect(fest.totals().refunded).toBe(1500);
    expect(await fest.payments(guest)).toEqual(["top_up 5000 Committed", "refund 1500 Committed"]);
    expect(await fest.balances(guest)).toEqual([0, 0]);
    expect((await fest.festival.review()).includes("gateway_mismatch forgotten_refund")).toBe(sweep === null);
  },
);

test("a forgotten payment is delivered once, though a till applies it from its snapshot of before the restore", async () => {
  const { fest, sandbox, guest, resync } = await open();
  const { festival } = fest;
  const backup = await fest.test.backUp();
  fest.test.now += 60;
  await fest.topUp(guest, 2000);
  fest.test.now += 60;
  await fest.test.restore(backup);

  sandbox.fault = (call) => (call === "notices" ? "silence" : null);
  await fest.topUp(guest, 5000);
  sandbox.fault = () => null;
  await fest.after(300);
  await festival.gate.info(guest.card);
  festival.till.write(guest.card, { kind: "delivery", amount: 2000 });
  await resync();
  expect(await fest.balances(guest)).toEqual([7000, 7000]);
});

test.each(["bounces", "is refused"])("a forgotten refund that %s goes back to the card", async (how) => {
  const { fest, sandbox, guest, resync } = await open();
  await fest.topUp(guest, 5000);
  await fest.balances(guest);
  const backup = await fest.test.backUp();
  await guest.customer.refund({ keepCard: true });
  await fest.balances(guest);
  sandbox.fault = (call) => (call === "send" && how === "is refused" ? "pending" : null);
  await fest.festival.syncAll();
  await fest.test.restore(backup);
  await fest.after(300);
  await resync();
  expect((await fest.balances(guest))[0]).toBe(0);

  sandbox.failRefund(sandbox.records.at(-1).reference);
  await fest.after(900);
  expect(await fest.balances(guest)).toEqual([5000, 5000]);
  expect(await fest.festival.review()).not.toContain("drift_corrected card_differs_from_account");
});

test("a new refund that has the serial of a forgotten one is paid too, and holds up no job", async () => {
  const { fest, guest, resync } = await open();
  const { admin } = fest.festival;
  await fest.topUp(guest, 5000);
  await fest.balances(guest);
  await fest.buy(guest, 4000);
  const backup = await fest.test.backUp();
  // Its delivery never reaches the card, so after the restore the serials are one behind.
  await admin.topUpCard({ cardId: guest.cardId, amount: 100, reason: "Goodwill" });
  await guest.customer.refund();
  await fest.festival.syncAll();
  await fest.test.restore(backup);
  await fest.after(300);
  await resync();

  await fest.festival.station.send(fest.festival.station.transact(guest.card, "TopUp", 2100));
  await guest.customer.refund();
  await fest.festival.syncAll();
  expect((await fest.payments(guest)).slice(1)).toEqual(["refund 1100 Committed", "refund 2000 Committed"]);
  expect([fest.totals().refunded, await fest.festival.account(guest)]).toEqual([3100, 0]);
});

test.each(["before", "after"])(
  "a refund that was sent again is not paid by hand too, with the backup %s its failure",
  async (when) => {
    const { fest, sandbox, guest, resync } = await open();
    const { admin } = fest.festival;
    await fest.topUp(guest, 5000);
    await guest.customer.refund({ keepCard: true });
    await fest.balances(guest);
    let backup = when === "before" ? await fest.test.backUp() : null;
    sandbox.fault = (call) => (call === "send" ? "decline" : null);
    await fest.after(1);
    backup ??= await fest.test.backUp();
    sandbox.fault = () => null;
    await admin.sendRefundsAgain({ reason: "Funded" });
    await fest.after(1);
    await fest.test.restore(backup);
    await fest.after(300);
    await resync();
    expect([await admin.listRefunds(), fest.totals().refunded]).toMatchObject([[{ status: "paid" }], 5000]);
    expect(await fest.balances(guest)).toEqual([0, 0]);
  },
);

test("a new payment is never taken for an erased top-up that a lost till applies", async () => {
  const { fest, guest, rests } = await open();
  const { admin, till, station, gate } = fest.festival;
  fest.test.now += 600;
  await fest.test.restore(await fest.test.backUp());
  await admin.declareRestore({ reason: "Test" });
  await admin.declareLost({ assignmentId: till.id, reason: "Test" });
  await fest.festival.syncAll([station, gate]);
  await fest.topUp(guest, 5000);
  till.write(guest.card, { kind: "delivery", amount: 5000 });
  await gate.tap(guest.card);
  expect([guest.card.balance, await rests()]).toEqual([10_000, [-5000]]);
});
