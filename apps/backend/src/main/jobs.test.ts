import { expect, test } from "vitest";
import { backendForFile } from "../../testing/for-file.ts";

const rig = backendForFile();

test("a card that cannot be attended to holds up no other card or edition, and the run still fails", async () => {
  const [first, second] = [await rig().festival(), await rig().festival()];
  const due = [];
  for (const f of [first, first, second]) {
    const card = await f.card();
    await f.till.reserve(card, f.till.transact(card.copy(), "Purchase", 100));
    due.push({ f, card });
  }
  const { backend } = rig();
  await backend.database.query(
    `alter table transactions add constraint broken
     check (state <> 'ReserveExpired' or edition_id <> ${first.editionId} or card_id <> '${due[0].card.cardId}')`,
  );
  rig().now += 600;
  await expect(backend.runJobs()).rejects.toThrow(/broken/);
  const states = await Promise.all(due.map(async ({ f, card }) => (await f.states(card)).at(-1)));
  expect(states).toEqual(["ReservePending", "ReserveExpired", "ReserveExpired"]);
});
