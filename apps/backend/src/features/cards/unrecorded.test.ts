import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();

test.each(["the record arrives", "a manager replaces the old card"])(
  "a card whose issue record was lost with its station is in review until %s",
  async (ending) => {
    const f = await rig().festival();
    const issueOf = ({ cardId, newest: { uid } }, replaces) => ({
      ...{ kind: "issue", time: rig().now, operatorId: null },
      ...{ cardId, uid, cardTypeId: null, replaces },
    });
    const [old, next] = [await f.card(), f.station.issue()];
    await f.station.replicate(issueOf(old, null));
    await f.gate.upload(next.newest);
    await f.syncAll();
    expect(await f.review()).toEqual([]);

    await f.admin.declareLost({ assignmentId: f.station.id, reason: "Lost" });
    await f.syncAll([f.till, f.gate]);
    expect(await f.admin.listReviewItems()).toMatchObject([{ kind: "issue_unrecorded", cardId: next.cardId }]);

    if (ending === "the record arrives") await f.station.replicate(issueOf(next, old.cardId));
    else await f.admin.replaceCard({ cardId: old.cardId, newCardId: next.cardId, reason: "Receipt shown" });
    await f.syncAll([f.till, f.gate]);
    expect([await f.account(next), await f.review()]).toEqual([10_000, []]);
  },
);
