import { expect, test } from "vitest";
import { linkOnDisplay } from "./card-link.ts";

function linkAfter(job, cardOnReader, role = "station") {
  const activity = { kind: "result", job, outcome: { kind: "done", card: { link: "secret" } } };
  return linkOnDisplay({ assignment: { position: { role } }, activity, cardOnReader });
}

test("a station shows a new card's link, and a till shows none", () => {
  expect([linkAfter("issue", false), linkAfter("pay", true, "pos")]).toEqual(["secret", undefined]);
});

test("the link of a card that was only looked at leaves with the card", () => {
  expect([linkAfter("look", true), linkAfter("look", false)]).toEqual(["secret", undefined]);
});

test("whoever hands in a card to be blocked or wiped is not shown its link", () => {
  expect([linkAfter("block", true), linkAfter("wipe", true)]).toEqual([undefined, undefined]);
});
