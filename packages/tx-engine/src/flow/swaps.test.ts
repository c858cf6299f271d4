import { expect, test } from "vitest";
import { purchase } from "../tasks/purchase.ts";
import { Bench, beer } from "../test-bench.ts";

test.each([2, 3, 4, 5, 6])(
  "a card is never refused for what another holds that took its place at APDU %i",
  async (atApdu) => {
    using till = new Bench(7);
    using other = new Bench(8);
    const [small, large] = [await other.readyCard("NTAG213"), await other.readyCard("NTAG215")];
    for (let round = 0; round < 6; round++) await other.run(large, purchase(other.engine, [beer(100)]));

    const job = till.job(purchase(till.engine, [beer(100)]));
    expect(await till.tap(job, small, { kind: "swap", atApdu, card: large, selected: true })).toBeNull();
    expect(await till.tap(job, small)).toMatchObject({ kind: "done", card: { balance: 9900 } });
  },
);
