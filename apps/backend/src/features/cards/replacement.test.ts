import { beforeEach, describe, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { item } from "../../../testing/terminal.ts";

const rig = backendForFile();
let f;
let card;
let cardId;

beforeEach(async () => {
  f = await rig().festival();
  card = await f.card();
  cardId = card.cardId;
});

const act = (kind, fields) => ({ kind, time: rig().now, operatorId: null, ...fields });
const issueOf = (next, replaces) =>
  act("issue", { cardId: next.cardId, uid: next.newest.uid, cardTypeId: null, replaces });
const replace = (old, next) => f.admin.replaceCard({ cardId: old.cardId, newCardId: next.cardId, reason: "Lost" });

describe("a replacement", () => {
  test.each(["record first", "event first"])(
    "at a station moves everything once the new card exists: %s",
    async (order) => {
      const { id: zoneId } = await f.admin.createZone({ name: "Backstage" });
      const { id: cardTypeId } = await f.admin.createCardType({ name: "Crew" });
      await f.admin.updateCard({ cardId, cardTypeId, zoneIds: [zoneId] });
      for (const name of ["Used", "Unused"]) await f.admin.grantVoucher({ cardId, name });
      await f.till.send(
        f.till.transact(card, "Purchase", [{ ...item(1, "product", 1, 0), voucher: { number: 0, discount: 5 } }]),
      );
      await f.admin.topUpCard({ cardId, amount: 500, reason: "Not yet on the card" });

      const next = f.station.issue();
      const steps = [() => f.station.replicate(issueOf(next, cardId)), () => f.station.upload(next.newest)];
      const [first, second] = order === "record first" ? steps : steps.reverse();
      await first();
      expect(await f.account(card)).toBe(10_500);
      for (const step of [second, first, second]) await step();

      expect(await f.gate.tap(next)).toMatchObject({ cardTypeId, zoneIds: [zoneId], vouchers: [{ name: "Unused" }] });
      expect([next.balance, await f.account(next), await f.review()]).toEqual([10_500, 10_500, []]);
      expect(await f.gate.info(card)).toMatchObject({
        balance: 0,
        status: "BLOCKED_ADMIN",
        retired: true,
        deliveries: [],
        vouchers: [],
      });
    },
  );

  test("debits the new customer account and credits the old one", async () => {
    const next = await f.card(0);
    await replace(card, next);
    const { postings } = await f.admin.getTransaction({ transactionId: (await f.admin.listTransactions()).at(-1).id });
    expect(postings).toMatchObject([
      { cardId: next.cardId, amount: 10_000 },
      { cardId, amount: -10_000 },
    ]);
  });

  test("happens once, and never in a circle", async () => {
    const [next, another] = [await f.card(0), await f.card(0)];
    await replace(card, next);
    await expect(replace(card, another)).rejects.toMatchObject({ error: "already_replaced" });
    await expect(replace(next, card)).rejects.toMatchObject({ error: "same_card" });
    await expect(f.admin.unblockCard({ cardId, reason: "Found" })).rejects.toMatchObject({ error: "card_retired" });
    await f.station.replicate(issueOf(another, cardId));
    expect([await f.account(another), await f.review()]).toEqual([0, ["replacement_conflict already_replaced"]]);
    expect(await f.admin.listReviewItems()).toMatchObject([{ findings: [{ evidence: { amount: 10_000 } }] }]);
  });

  test("keeps back what is reserved, and passes it on if the sale does not happen", async () => {
    const seen = f.till.transact(card, "Purchase", 1000);
    await f.till.reserve(card, f.till.transact(card.copy(), "Purchase", 2000));
    const next = await f.card(0);
    expect((await replace(card, next)).balance).toBe(7000);
    await f.till.replicate(seen);
    rig().now += 600;
    await rig().backend.runJobs();
    expect([await f.account(card), await f.account(next), await f.review()]).toEqual([0, 9000, []]);
  });

  test("has no difference to settle while money is kept back for a sale", async () => {
    const seen = f.till.transact(card, "Purchase", 1000);
    await f.gate.upload(seen.event);
    const next = await f.card(0);
    await replace(card, next);
    const settling = f.admin.settleDifference({ cardId, correct: "account", reason: "Looks left over" });
    await expect(settling).rejects.toMatchObject({ error: "not_at_rest" });
    await f.till.replicate(seen);
    await f.syncAll();
    expect([await f.account(card), await f.account(next)]).toEqual([0, 9000]);
  });

  test("passes money that arrives late to the last successor", async () => {
    const late = f.station.transact(card, "TopUp", 2500);
    const [second, third] = [await f.card(0), await f.card(0)];
    await replace(card, second);
    await replace(second, third);
    await f.station.send(late);
    await f.gate.tap(third);
    expect([await f.account(card), await f.account(second), third.balance]).toEqual([0, 0, 12_500]);
  });

  test("sends later offline spending on the old card to review, and the merchant is paid", async () => {
    const next = await f.card(0);
    await replace(card, next);
    rig().now += 60;
    await f.till.replicate(f.till.transact(card, "Purchase", 1200));
    expect([await f.account(card), await f.account(next), (await f.admin.getBalances()).merchant]).toEqual([
      -1200, 10_000, 1200,
    ]);
    expect(await f.review()).toEqual(["spent_after_replacement account_overdrawn"]);

    await f.admin.settleDifference({ cardId, correct: "card", reason: "The owner bought it" });
    await f.gate.tap(next);
    expect([await f.account(card), await f.account(next), next.balance]).toEqual([0, 8800, 8800]);
  });

  test("has the successor pay for a sale from before it, but only once a late top-up can no longer cover that", async () => {
    const topUp = f.station.transact(card, "TopUp", 500);
    const sale = f.till.transact(card, "Purchase", 1200);
    rig().now += 60;
    const next = await f.card(0);
    await replace(card, next);
    await f.till.send(sale);
    await f.syncAll([f.till, f.gate]);
    expect(await f.account(next)).toBe(10_000);

    await f.station.send(topUp);
    await f.syncAll();
    await f.gate.tap(next);
    expect([await f.account(card), await f.account(next), next.balance, await f.review()]).toEqual([0, 9300, 9300, []]);
  });

  test("passes on what the card got from a delivery that the books have lost", async () => {
    await f.till.upload(f.till.write(card, { kind: "delivery", amount: 700 }));
    const next = await f.card(0);
    await replace(card, next);
    expect([await f.account(card), await f.account(next)]).toEqual([-700, 10_700]);
    expect(await f.review()).toEqual(["unmatched_delivery no_such_delivery"]);
  });

  test("cancels a refund that still waits, so that the money is not both moved and paid", async () => {
    await f.admin.requestRefund({ cardId, reason: "Going home" });
    await replace(card, await f.card(0));
    await f.syncAll();
    expect(await f.admin.listRefunds()).toMatchObject([{ status: "cancelled" }]);
    expect((await f.admin.getBalances()).customer).toBe(10_000);
  });

  test("is for a station alone to record", async () => {
    const results = await f.till.replicate(issueOf(await f.card(0), cardId), act("wipe", { cardId }));
    expect(results).toMatchObject([{ error: "forbidden" }, { error: "forbidden" }]);
  });
});

describe("a block", () => {
  test("is adopted from a terminal's record, but that record does not undo a manager's unblocking", async () => {
    const block = act("block", { cardId, status: "BLOCKED_FRAUD" });
    await f.station.replicate(block);
    expect((await f.gate.info(card)).status).toBe("BLOCKED_FRAUD");
    await f.admin.unblockCard({ cardId, reason: "A mistake" });
    await f.station.replicate(block);
    await f.till.replicate(block);
    expect(await f.gate.info(card)).toMatchObject({ status: "ACTIVE", unblocked: true });
  });

  test("is adopted from a slot, unless a manager has lifted it", async () => {
    f.station.write(card, { kind: "status", status: "BLOCKED_TAMPER" });
    expect((await f.gate.info(card)).status).toBe("BLOCKED_TAMPER");
    await f.admin.unblockCard({ cardId, reason: "Weak bits" });
    expect((await f.gate.info(card)).status).toBe("ACTIVE");
  });

  test("never follows from a tamper report", async () => {
    const report = { reason: "rolled_back", uid: card.newest.uid, found: null, known: null };
    await f.gate.replicate(act("tamper", { ...report, cardId }), act("tamper", { ...report, cardId: null }));
    expect([(await f.gate.info(card)).status, await f.review()]).toEqual([
      "ACTIVE",
      ["tamper rolled_back", "tamper rolled_back"],
    ]);
  });
});

test("a wiped card is retired, and what its account still has can be refunded", async () => {
  await f.station.replicate(act("wipe", { cardId }));
  await f.admin.requestRefund({ cardId, reason: "Left over" });
  await f.syncAll();
  expect(f.gate.snapshot.get(cardId)).toMatchObject({ retired: true, status: "ACTIVE" });
  expect(await f.admin.listRefunds()).toMatchObject([{ status: "payable", amount: 10_000 }]);
});

test("a voucher's number is never given twice, and a card has sixteen", async () => {
  const grant = () => f.admin.grantVoucher({ cardId, name: "Drink" });
  await f.admin.withdrawVoucher({ cardId, serial: (await grant()).serial });
  for (let number = 1; number < 16; number++) expect((await grant()).number).toBe(number);
  await expect(grant()).rejects.toMatchObject({ error: "no_voucher_number_left" });
  expect((await f.gate.info(card)).vouchers).toHaveLength(15);
});
