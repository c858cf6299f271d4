import { expect, onTestFinished, test } from "vitest";
import { onlineFestivals } from "../../../testing/online.ts";
import { requestRefund } from "../../books/accounts/refunds.ts";
import { Database } from "../../platform/database.ts";
import { readEdition } from "../../store/editions.ts";
import { withCard } from "../../store/with-card.ts";
import { StripeGateway } from "./stripe/stripe-gateway.ts";

// `TAPTILL_REFUNDS=5000 npm test -- many-refunds` runs it at full size, at a modelled half second a call.
const COUNT = Number(process.env.TAPTILL_REFUNDS ?? 40);
const PER_CARD = 10;
const JOB_INTERVAL_SECONDS = 5;
/** Longer than a call to the database takes, so that callers who are free have reached the gateway by then. */
const GATHER_MS = 100;

const festivals = onlineFestivals();

/** Calls that are open together end together, half a second later on the festival's clock. */
function slowDown({ gateway, test: rig }) {
  const { callsAtOnce } = new StripeGateway({
    secretKey: "sk_test_none",
    webhookSecret: "whsec_none",
    server: { protocol: "http", host: "127.0.0.1", port: 9 },
  });
  const open = [];
  const seen = { mostAtOnce: 0 };
  let timer;
  const end = () => {
    seen.mostAtOnce = Math.max(seen.mostAtOnce, open.length);
    rig.now += 0.5;
    for (const answer of open.splice(0)) answer();
  };
  gateway.callsAtOnce = callsAtOnce;
  for (const name of ["send", "find"]) {
    const call = gateway[name].bind(gateway);
    gateway[name] = async (order) => {
      await new Promise((resolve) => {
        clearTimeout(timer);
        if (open.push(resolve) === callsAtOnce) end();
        else timer = setTimeout(end, GATHER_MS);
      });
      return call(order);
    };
  }
  return seen;
}

/** Blocked cards, whose refunds of 1.00 each are released by the next sync. */
async function waitingRefunds(count) {
  const fest = await festivals.sandbox();
  const { admin, editionId } = fest.festival;
  const database = new Database(fest.test.databaseUrl);
  onTestFinished(() => database.close());
  for (let made = 0; made < count; made += PER_CARD) {
    const guest = await fest.guest();
    const { cardId } = guest;
    await fest.topUp(guest, 100 * PER_CARD);
    const [{ transactionId: originalId }] = await admin.listOnlinePayments({ cardId });
    await admin.blockCard({ cardId, reason: "Gone home" });
    await database.transaction(async (session) =>
      withCard(
        { session, edition: await readEdition(session, editionId), now: fest.test.now },
        cardId,
        (books, card) => {
          for (let part = 0; part < PER_CARD; part++) Object.assign(requestRefund(books, card, 100), { originalId });
        },
      ),
    );
  }
  const countOf = async (status) => (await database.query("select from refunds where status = $1", [status])).length;
  return { fest, countOf };
}

test(`${COUNT} refunds that are released at once are all sent, several at a time`, {
  timeout: 120_000 + 400 * COUNT,
}, async () => {
  const { fest, countOf } = await waitingRefunds(COUNT);
  const seen = slowDown(fest);
  const releasedAt = fest.test.now + 60;
  await fest.festival.syncAll();
  while ((await countOf("sending")) > 0 && fest.test.now < releasedAt + 86_400) await fest.after(JOB_INTERVAL_SECONDS);
  expect([await countOf("paid"), fest.totals().refunded]).toEqual([COUNT, 100 * COUNT]);
  expect(seen.mostAtOnce).toBeGreaterThan(1);
  if (process.env.TAPTILL_REFUNDS)
    console.log(`Sent in ${Math.round((fest.test.now - releasedAt) / 60)} modelled minutes`);
});

test("a refund is sent however long it has waited for its turn", async () => {
  const { fest, countOf } = await waitingRefunds(PER_CARD);
  const send = fest.gateway.send.bind(fest.gateway);
  fest.gateway.send = (order) => {
    fest.test.now += 3600;
    return send(order);
  };
  await fest.festival.syncAll();
  for (let run = 0; run < PER_CARD; run++) await fest.after(JOB_INTERVAL_SECONDS);
  expect(await countOf("paid")).toBe(PER_CARD);
});
