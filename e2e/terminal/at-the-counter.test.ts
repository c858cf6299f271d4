import { receiptNumber } from "@taptill/protocol";
import { describe, expect, test } from "vitest";
import { blankCard } from "./counter.ts";
import { agreed, Venue } from "./venue.ts";

const venue = new Venue();
const DONE = { kind: "result", outcome: { kind: "done" } };
const OTHER_CARD = { kind: "waiting", prompt: { need: "same_card" } };
const GARBLED = { kind: "garble", atApdu: 1, shape: "empty", times: 1000 };
const refused = (refusal) => ({ outcome: { kind: "refused", refusal } });

describe("an action begun from a card on show", () => {
  test("is bound to that card, and its prompt names the amount", async () => {
    const { station, card } = venue;
    await venue.supervise();
    const other = await station.newCard(3000);
    await station.tap(card);
    await station.do("refund", { amount: null });
    expect(station.view.activity).toMatchObject({ kind: "waiting", amount: 10_000 });
    expect(await station.tap(other)).toMatchObject(OTHER_CARD);
    expect(await station.tap(card)).toMatchObject({ outcome: { sales: [{ amount: 10_000 }] } });
    expect(await venue.outcome(other)).toEqual(agreed(3000));
  });

  test("leaves any other card alone, also one that was shown while the supervisor was fetched", async () => {
    const { station, card } = venue;
    await venue.supervise();
    const other = await station.newCard(3000);
    const image = other.toJSON();
    const input = { amount: 100, cardId: null, paid: 100, method: "cash" };
    for (const name of ["refund", "block", "wipe", "reset", "forceCheckOut", "topUp"]) {
      await station.tap(card);
      const shown = station.view.card;
      for (const given of name === "topUp" ? [{ shown }] : [{}, { shown }]) {
        await station.tap(given.shown ? other : card);
        await station.do(name, { ...input, ...given });
        expect(await station.tap(other), name).toMatchObject(OTHER_CARD);
        await station.do("cancel", {});
      }
    }
    expect(other.toJSON()).toEqual(image);
  });

  test("overwrites only the chip whose data the operator has given up", async () => {
    const { station } = venue;
    const [first, second] = [blankCard(), blankCard()];
    for (const chip of [first, second]) chip.setImage(Uint8Array.of(1, 2, 3, 4), 4);
    const issue = (overwrite) => station.do("issue", { cardTypeId: null, topUp: null, checkIn: false, overwrite });
    await issue(false);
    expect(await station.tap(first)).toMatchObject(refused("foreign_data"));
    await issue(true);
    expect(await station.tap(second)).toMatchObject(OTHER_CARD);
    expect(await station.tap(first)).toMatchObject(DONE);
  });
});

test("a card's link leaves the service only while that card is at hand", async () => {
  const { station, till, card, backend } = venue;
  const other = await station.newCard();
  const links = async () => (await till.do("listSales", {})).map(({ link }) => link !== null);
  await till.sell(card, 100);
  await till.sell(other, 200);
  expect(await links()).toEqual([true, false]);

  await station.place(card);
  backend.now += 120;
  for (const counter of [station, till]) await counter.tick();
  expect([await links(), station.view.card.link]).toEqual([[false, false], expect.stringContaining("#")]);
  station.reader.remove();
  backend.now += 61;
  await station.tick();
  expect(station.view.card).toBeNull();
  expect(JSON.stringify([station.view, till.view, await station.do("listSales", {})])).not.toMatch(/"link":"/);

  await till.tap(card);
  expect(await links()).toEqual([false, true]);
});

describe("a card that stays on the reader after a failed read", () => {
  test("is tried again until it pays, once and with no sound in between", async () => {
    const { till, card } = venue;
    await till.ringUp(100);
    till.reader.beforeApdu = () => till.reader.arm(GARBLED);
    expect(await till.place(card)).toMatchObject({ kind: "waiting", liftFirst: false });
    const { activityNumber } = till.view;
    await till.tick();
    expect(till.view.activityNumber).toBe(activityNumber);
    till.reader.beforeApdu = null;
    till.reader.disarm();
    await till.tick();
    expect(till.view.activity).toMatchObject(DONE);

    await till.ringUp(200);
    await till.tick();
    expect(till.view.activity).toMatchObject({ kind: "waiting", liftFirst: true });
    expect(await venue.outcome()).toEqual(agreed(9900));
  });

  test("is tried again at a gate too, where nobody arms the reader", async () => {
    const gate = await venue.add("gate");
    await gate.do("setPreferences", { gateMode: "out" });
    gate.reader.beforeApdu = () => gate.reader.arm(GARBLED);
    expect(await gate.place(venue.card)).toMatchObject({ kind: "too_short" });
    gate.reader.beforeApdu = null;
    await gate.tick();
    await gate.tick();
    expect(gate.view.activity).toMatchObject({ job: "checkOut", ...DONE });
  });
});

test("what no tap could cure is refused before the reader is armed", async () => {
  const { station, till, card, cardId, festival } = venue;
  await venue.supervise();
  await till.sell(card, 100);
  await festival.admin.blockCard({ cardId, reason: "Stolen" });
  await festival.admin.updateEdition({ closed: true });
  await venue.sync();
  await expect(till.do("chargeback", { transactionNumber: 1 })).rejects.toThrow("card_out_of_use");
  await expect(till.ringUp(100)).rejects.toThrow("edition_closed");
  const input = { paid: 100, method: "cash", cardTypeId: null, topUp: null, checkIn: false, cardId };
  for (const name of ["topUp", "issue", "replace"])
    await expect(station.do(name, input)).rejects.toThrow("edition_closed");
});

test("a chip that is wiped and issued again leaves nothing to review, whichever terminal syncs first", async () => {
  const { station, card, festival } = venue;
  const second = await venue.add("station");
  await venue.supervise();
  for (const [wiper, issuer] of [
    [station, station],
    [station, second],
  ]) {
    await wiper.tap(card);
    await wiper.do("refund", { amount: null });
    await wiper.tap(card);
    await wiper.do("wipe", {});
    expect(await wiper.tap(card)).toMatchObject(DONE);
    await issuer.do("issue", { cardTypeId: null, topUp: { paid: 300, method: "cash" }, checkIn: true });
    expect(await issuer.tap(card)).toMatchObject(DONE);
    await issuer.sync();
    if (wiper === issuer) expect(await festival.admin.listReviewItems({ status: "all" })).toEqual([]);
    expect(await venue.outcome()).toEqual(agreed(300));
  }
});

describe("a replacement", () => {
  test("of a checked-in card pays at once, even at a till that is offline", async () => {
    const { station, till, cardId } = venue;
    await venue.supervise();
    const successor = blankCard();
    await station.do("replace", { cardId });
    expect(await station.tap(successor)).toMatchObject({ outcome: { card: { state: "CHECKED_IN", balance: 10_000 } } });
    till.connected = false;
    expect(await till.sell(successor, 100)).toMatchObject(DONE);
    till.connected = true;
    expect(await venue.outcome(successor)).toEqual(agreed(9900));
  });

  test("is not checked in if the lost card was not, and waits for what the station has not sent yet", async () => {
    const { station, card, cardId } = venue;
    await venue.supervise();
    station.connected = false;
    for (const name of ["refund", "forceCheckOut"]) {
      await station.do(name, { amount: 4000 });
      await station.tap(card);
    }
    station.connected = true;
    await station.terminal.syncReport({ ...station.view.sync, state: "online" });
    const successor = blankCard();
    await station.do("replace", { cardId });
    station.calls.length = 0;
    expect(await station.tap(successor)).toMatchObject({ outcome: { card: { state: "IDLE", balance: 0 } } });
    expect(station.calls).toEqual(["/api/card-info", "/api/card-info"]);
    expect(await venue.outcome(successor)).toEqual(agreed(6000));
  });

  test("stands when the card is pulled during its check-in and the operator cancels", async () => {
    const { station, cardId } = venue;
    await venue.supervise();
    station.meddle = (post, send) => {
      station.reader.arm({ kind: "pull", atWrite: 2, tear: "erased" });
      return send(post);
    };
    await station.do("replace", { cardId });
    expect(await station.tap(blankCard())).toMatchObject({ prompt: { need: "tap_again" } });
    await station.do("cancel", {});
    expect(station.view.activity).toMatchObject(DONE);
  });
});

test("a receipt's number finds the sale and its card, in the back office and at a station", async () => {
  const { station, till, card, cardId, festival } = venue;
  await till.sell(await station.newCard(), 100);
  const receipt = receiptNumber((await till.sell(card, 200)).outcome.sales[0]);
  await venue.sync();
  expect(await festival.admin.listTransactions({ receipt })).toMatchObject([{ cardId, amount: 200 }]);
  expect(await festival.admin.listSales({ receipt })).toMatchObject([{ receipt, amount: 200 }]);
  expect(await festival.admin.searchCards({ receipt: `#${receipt.replace("-", " – ")}` })).toMatchObject([{ cardId }]);
  await expect(festival.admin.listSales({ receipt: "4" })).rejects.toThrow("receipt");
  expect(await station.do("findCard", { query: receipt })).toMatchObject({ cardId });
  await expect(station.do("findCard", { query: `${receipt}0` })).rejects.toThrow("not_found");
  station.connected = false;
  expect(await station.do("findCard", { query: `${station.view.assignment.assignmentId}-1` })).toMatchObject({
    cardId,
  });
});
