import { expect, test } from "vitest";
import { TODAYS_CODE } from "../terminal/counter.ts";
import { agreed, Venue } from "../terminal/venue.ts";
import { RELEASED_CODE } from "./released-code.ts";

const venue = new Venue(RELEASED_CODE);

/** The settings that the back office names this terminal for. */
async function ignoredBy({ view }) {
  const ignored = await venue.festival.admin.listIgnoredSettings();
  const names = ({ terminals }) => terminals.some(({ id }) => id === view.assignment.assignmentId);
  return ignored.filter(names).map(({ setting }) => setting);
}

test("a released till stops selling when its merchant is archived, and learns why once it is updated", async () => {
  const { till, card, festival } = venue;
  await festival.admin.updateMerchant({ id: festival.merchantId, archived: true });
  await venue.sync();
  expect(await till.sell(card, 1000)).toMatchObject({ outcome: { kind: "refused", refusal: "edition_closed" } });
  expect(await ignoredBy(till)).toContain("archived");
  expect(await ignoredBy(venue.station)).not.toContain("archived");

  till.update(TODAYS_CODE);
  expect(till.view.assignment.position.archived).toBeUndefined();
  await till.sync();
  expect(till.view.assignment.position.archived).toBe(true);
  expect(await ignoredBy(till)).toEqual([]);
  expect(await venue.outcome()).toEqual(agreed(10_000));
});
