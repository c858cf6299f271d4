import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();

async function verdict(uploader, { event }) {
  const { rejections, flags } = (await uploader.upload(event)).body;
  return [...rejections, ...flags].map(({ reason }) => reason);
}

test("a lowered limit holds for a till once it has had it and sent all it held, and for a third party at once", async () => {
  const f = await rig().festival();
  const client = await f.apiClient("pos");
  const sale = async (till) => till.transact(await f.card(), "Purchase", 3000);
  const [relayed, own, hearsay, theirs] = [
    await sale(f.till),
    await sale(f.till),
    await sale(f.till),
    await sale(client),
  ];
  const card = await f.card();
  await f.syncAll();
  await f.admin.updateEdition({ policy: { singleTxLimit: 2000, dailyLimit: 2000 } });
  await f.syncAll([f.station, f.gate]);

  expect(await verdict(f.gate, relayed)).toEqual([]);
  await f.till.sync({ backlog: 1 });
  await f.till.sync({ backlog: 1 });
  expect(await verdict(f.till, own)).toEqual([]);
  expect(await verdict(client, hearsay)).toEqual(["single_tx_limit_exceeded"]);
  expect(await verdict(client, theirs)).toEqual(["single_tx_limit_exceeded"]);

  await f.syncAll();
  expect(await verdict(f.till, f.till.transact(card, "Purchase", 3000))).toEqual(["single_tx_limit_exceeded"]);
});
