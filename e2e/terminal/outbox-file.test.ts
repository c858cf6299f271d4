import { createHash } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MAX_OUTBOX_LINE_LENGTH, outboxParts, surveyOutbox } from "@taptill/protocol";
import { signOutboxPart, signRescuedPart } from "@taptill/protocol/outbox-part";
import { exportFolder } from "@taptill/terminal";
import { expect, test } from "vitest";
import { agreed, Venue } from "./venue.ts";

const venue = new Venue();

async function exported(counter) {
  let text = "";
  let from = null;
  do {
    const piece = await counter.do("exportOutbox", { from });
    text += piece.text;
    from = piece.next;
  } while (from !== null);
  return text;
}

/** Transactions as [new, repeated, refused], the events that were new, and the errors of refused parts. */
async function imported(text, { admin } = venue.festival, rescued = false) {
  const account = { transactions: [0, 0, 0], events: 0, errors: [] };
  for await (const file of outboxParts(new Blob([text]))) {
    try {
      const { transactions, events } = await admin.importOutboxPart({ file, rescued });
      account.transactions = Object.values(transactions).map((count, index) => count + account.transactions[index]);
      account.events += events.taken;
    } catch ({ error }) {
      account.errors.push(error);
    }
  }
  return account;
}

async function soldOffline(...amounts) {
  venue.till.connected = false;
  for (const amount of amounts) await venue.till.sell(venue.card, amount);
  return exported(venue.till);
}

const balance = () => venue.festival.account(venue);

test("a file books an offline till's sales once, however often it is imported and whenever the till syncs", async () => {
  const text = await soldOffline(...Array(260).fill(10));
  const { outbox } = venue.till.assignments.current;
  const waiting = outbox.counts();
  const terminals = await venue.festival.admin.listAssignments();
  venue.backend.now += 600;
  expect(await surveyOutbox(new Blob([text]))).toEqual({ parts: 4 });
  expect(await imported(text)).toEqual({ transactions: [260, 0, 0], events: 260, errors: [] });
  expect(await balance()).toBe(7400);
  expect(await imported(text.replaceAll("\n", "\r\n"))).toEqual({ transactions: [0, 260, 0], events: 0, errors: [] });
  // The till has not been seen, and does not look restored when it is.
  expect([outbox.counts(), await venue.festival.admin.listAssignments()]).toEqual([waiting, terminals]);
  venue.till.connected = true;
  expect(await venue.outcome()).toEqual(agreed(7400));
  expect([outbox.counts().backlog, venue.till.assignments.all.length]).toEqual([0, 1]);
});

test("a file and a sync that arrive together book each sale once", async () => {
  const text = await soldOffline(100, 200, 300);
  venue.till.connected = true;
  const accounts = await Promise.all([...Array.from({ length: 12 }, () => imported(text)), venue.till.sync()]);
  expect(accounts.flatMap((account) => account?.errors ?? [])).toEqual([]);
  expect(await venue.outcome()).toEqual(agreed(9400));
});

test("a file holds no token and no key, and the record of its import holds none of its sales", async () => {
  const text = await soldOffline(100);
  const { token, settings } = venue.till.assignments.current;
  const secrets = [token, createHash("sha256").update(token).digest("hex"), settings.keys.passwordKey];
  for (const secret of [...secrets, ...settings.keys.macKeys.map(({ key }) => key)]) expect(text).not.toContain(secret);
  await imported(text);
  const actions = await venue.festival.admin.listAdminActions();
  const record = actions.filter(({ action }) => action === "importOutboxPart");
  expect(record.map(({ input }) => input.file)).toEqual(["(hidden)", "(hidden)"]);
  expect(JSON.stringify(record)).not.toContain(venue.cardId);
});

test("an edited part, a newer one, another edition's and a stranger's are refused, and book nothing", async () => {
  const text = await soldOffline(123);
  const { assignmentId } = venue.till.assignments.current;
  const other = await venue.backend.festival();
  const refused = async (...given) => [...new Set((await imported(...given)).errors)];
  expect(await refused(text.replaceAll('"amount":123', '"amount":1'))).toEqual(["outbox_altered"]);
  expect(await refused(text.replaceAll('"part":{', '"part":['))).toEqual(["outbox_altered"]);
  expect(await refused(text.replaceAll('"version":1', '"version":2'))).toEqual(["newer_outbox"]);
  expect(await refused(text, other)).toEqual(["other_edition"]);
  const relabelled = (id) => text.replaceAll(`"assignmentId":${assignmentId},`, `"assignmentId":${id},`);
  expect(await refused(relabelled(venue.festival.till.id))).toEqual(["outbox_altered"]);
  expect(await refused(relabelled(other.till.id))).toEqual(["unknown_terminal"]);
  expect([await balance(), await venue.festival.review()]).toEqual([10_000, []]);
});

test("a file covers every assignment of the folder, and only the revoked one's parts are refused", async () => {
  const { till, festival, card } = venue;
  await soldOffline(100);
  const { assignmentId } = till.assignments.current;
  await festival.admin.revokeAssignment({ assignmentId, reason: "Mislaid" });
  till.connected = true;
  await till.enrol(festival, "pos");
  till.connected = false;
  await till.sell(card, 200);
  expect(await imported(await exported(till))).toMatchObject({
    transactions: [1, 0, 0],
    errors: ["terminal_revoked", "terminal_revoked"],
  });
  expect(await balance()).toBe(9800);
});

test("a signed part gets the checks of a sync: a gate cannot sell, and that goes to review", async () => {
  const { gate, editionId, admin } = venue.festival;
  const card = await venue.festival.card();
  const { transaction } = gate.transact(card, "Purchase", 100);
  const items = [{ kind: "transaction", transaction }, null].map((payload, sequence) => ({ sequence, payload }));
  const file = signOutboxPart({ editionId, assignmentId: gate.id, lane: "record", items }, gate.token);
  expect(await admin.importOutboxPart({ file })).toMatchObject({
    transactions: { taken: 0, refused: 1 },
    otherRecords: { refused: 1 },
  });
  expect((await venue.festival.review()).sort()).toEqual(["refused_record forbidden", "refused_record malformed"]);
});

test("a file that is not whole, not ours or newer is told before any part is sent", async () => {
  const text = await soldOffline(100);
  const lines = text.split("\n");
  const faults = {
    not_an_outbox: ["", "null", "name,price\n", "x".repeat(MAX_OUTBOX_LINE_LENGTH + 1)],
    newer_outbox: [text.replace('"version":1', '"version":2')],
    incomplete_outbox: [lines[0], text.slice(0, -40), lines.toSpliced(1, 1).join("\n"), text + text],
  };
  for (const [fault, files] of Object.entries(faults)) {
    for (const file of files) expect(await surveyOutbox(new Blob([file]))).toEqual({ fault });
  }
});

test("the folder of a till that died in a tap gives that sale too, and on request all that it ever sent", async () => {
  const { till, card } = venue;
  await till.sell(card, 100);
  await till.sync();
  till.connected = false;
  await till.sell(card, 200, { kind: "pull", atWrite: 2, tear: "old" });
  till.crash();
  writeFileSync(join(till.dataDir, "vault.key"), new Uint8Array(32));
  const fromFolder = (all) => [...exportFolder(till.dataDir, { now: 0, all })].map(({ text }) => text).join("");
  expect(await imported(fromFolder(false))).toMatchObject({ transactions: [1, 0, 0], errors: [] });
  expect(await venue.states()).toEqual(["Committed", "Committed", "TerminalConfirmUnknown"]);
  expect(await imported(fromFolder(true))).toMatchObject({ transactions: [0, 2, 0], errors: [] });
});

test("a folder whose key is lost or wrong still gives its sales, which a manager must vouch for", async () => {
  const { till, festival } = venue;
  await soldOffline(123);
  const { assignmentId, token, meta } = till.assignments.current;
  const { editionId, key } = meta.get("rescue");
  till.crash();
  const fromFolder = () => [...exportFolder(till.dataDir, { now: 0 })].map(({ text }) => text).join("");
  writeFileSync(join(till.dataDir, "vault.key"), new Uint8Array(32).fill(1));
  const text = fromFolder();
  rmSync(join(till.dataDir, "vault.key"));
  expect(fromFolder()).toBe(text);
  for (const secret of [key, token]) expect(text).not.toContain(secret);

  const refused = async (file, rescued) => [...new Set((await imported(file, festival, rescued)).errors)];
  expect(await refused(text, false)).toEqual(["outbox_rescued"]);
  expect(await refused(text.replaceAll('"rescued":true,', ""), false)).toEqual(["outbox_altered"]);
  expect(await refused(text.replaceAll('"amount":123', '"amount":1'), true)).toEqual(["outbox_altered"]);
  // The rescue key speaks for its own terminal alone, and never for the token.
  const part = { editionId, assignmentId, lane: "record", items: [] };
  for (const file of [signOutboxPart(part, key), signRescuedPart({ ...part, assignmentId: festival.till.id }, key)]) {
    await expect(festival.admin.importOutboxPart({ file, rescued: true })).rejects.toMatchObject({
      error: "outbox_altered",
    });
  }
  expect(await balance()).toBe(10_000);
  expect(await imported(text, festival, true)).toEqual({ transactions: [1, 0, 0], events: 1, errors: [] });
  expect(await balance()).toBe(9877);
});

test("only a signed-in operator exports the outbox", async () => {
  await venue.supervise();
  await venue.till.do("signOut", {});
  await expect(exported(venue.till)).rejects.toThrow("not_signed_in");
});
