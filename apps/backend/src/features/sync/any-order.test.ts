import * as fc from "fast-check";
import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { item } from "../../../testing/terminal.ts";

const rig = backendForFile();
const UNKNOWN = { status: "TerminalConfirmUnknown" };

/** Three customers' evening. Returns their cards, and all that terminals have to send. */
async function honestHistory(f) {
  const tills = [f.till, await f.enrol("pos")];
  const messages = [];
  const record = (terminal, sent) => messages.push({ terminal, route: "replicate", sent });
  const cards = [f.station.issue(), f.station.issue(), f.station.issue()];
  for (const [index, card] of cards.entries()) {
    const [near, far] = index % 2 ? tills : tills.toReversed();
    record(f.station, f.station.transact(card, "TopUp", [item(1, "topup", 1, 10_000), item(2, "fee", -1, 500)]));
    f.gate.write(card, { kind: "checkin" });
    const beers = near.transact(card, "Purchase", [item(1, "product", 3, 600)]);
    record(near, beers);
    record(far, far.transact(card.copy(), "Purchase", 900, { status: "Aborted" }));
    const torn = far.transact(index === 0 ? card.copy() : card, "Purchase", 700, UNKNOWN);
    record(far, torn);
    record(far, far.handover(torn, index === 1));
    const oneBack = [{ ...item(1, "product", 1, 600), originalItemNumber: 1 }];
    record(near, near.transact(card, "Chargeback", oneBack, { original: beers.event.origin }));
    record(far, far.transact(card, "Purchase", 250));
    f.gate.write(card, { kind: "checkout" });
    record(f.station, f.station.transact(card, "Refund", 1000));
    for (const [at, event] of card.events.entries()) {
      messages.push({ terminal: f.gate, route: "upload", sent: at % 2 ? event : { ...event, slot: undefined } });
    }
  }
  return { cards, messages };
}

const MESSAGE_COUNT = 50;
const indices = Array.from({ length: MESSAGE_COUNT }, (_, index) => index);
const deliveries = fc
  .array(fc.nat(MESSAGE_COUNT - 1), { minLength: 10, maxLength: 30 })
  .chain((repeats) => fc.shuffledSubarray([...indices, ...repeats], { minLength: MESSAGE_COUNT + repeats.length }));

test("one honest history gives the same balances and nothing to review, in any order and with any repeats", async () => {
  const property = fc.asyncProperty(deliveries, fc.integer({ min: 1, max: 30 }), async (order, batchSize) => {
    const f = await rig().festival();
    const { cards, messages } = await honestHistory(f);
    expect(messages).toHaveLength(MESSAGE_COUNT);
    for (let start = 0; start < order.length; start += batchSize) {
      const batch = order.slice(start, start + batchSize).map((index) => messages[index]);
      for (const [terminal, own] of Map.groupBy(batch, (message) => message.terminal)) {
        await terminal[own[0].route](...own.map(({ sent }) => sent));
      }
    }
    expect(await f.admin.getBalances()).toMatchObject({ customer: 20_450, merchant: 5050, fee: 1500, topup: -27_000 });
    for (const card of cards) await f.gate.tap(card);
    expect(cards.map((card) => card.balance)).toEqual([7050, 6350, 7050]);
    expect((await f.admin.listCards()).map(({ balance }) => balance)).toEqual([7050, 6350, 7050]);
    expect(await f.admin.listReviewItems({ kind: "tamper", status: "all" })).toEqual([]);
    expect(await f.review()).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});
