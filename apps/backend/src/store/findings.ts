import type { Finding, Resolution } from "../books/model/findings.ts";
import { insertRows } from "../platform/bulk.ts";
import { digestOf } from "../platform/signing.ts";
import { reviewFindings, reviewItems } from "./schema/index.ts";
import type { Scope } from "./scope.ts";

function itemName({ kind, subject }: Pick<Finding, "kind" | "subject">): string {
  return `${kind} ${subject}`;
}

async function notYetMade({ session, edition }: Scope, findings: readonly Finding[]): Promise<Map<string, Finding>> {
  const byKey = new Map(findings.map((one) => [digestOf([itemName(one), one.identity ?? one.evidence]), one]));
  const made = await session.query<{ key: string }>(
    "select key from review_findings where key = any($1) and edition_id = $2",
    [[...byKey.keys()], edition.id],
  );
  for (const { key } of made) byKey.delete(key);
  return byKey;
}

export async function raiseFindings(scope: Scope, findings: readonly Finding[]): Promise<void> {
  if (findings.length === 0) return;
  const { session, edition, now } = scope;
  const fresh = await notYetMade(scope, findings);
  if (fresh.size === 0) return;
  const firstOfItem = new Map([...fresh.values()].reverse().map((finding) => [itemName(finding), finding]));
  // In one order everywhere, so that two batches never wait for each other's items.
  const items = [...firstOfItem]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { kind, subject, cardId = null, transactionId = null, assignmentId = null }]) => ({
      editionId: edition.id,
      kind,
      subject,
      cardId,
      transactionId,
      assignmentId,
      openedAt: now,
    }));
  // The update changes nothing. It locks an open item, so that nobody resolves it without seeing the new finding.
  const open = await insertRows<typeof reviewItems, Pick<Finding, "kind" | "subject"> & { id: number }>(
    session,
    reviewItems,
    items,
    `on conflict (subject, kind, edition_id) where resolved_at is null do update set opened_at = review_items.opened_at
     returning id, kind, subject`,
  );
  const itemIds = new Map(open.map((item) => [itemName(item), item.id]));
  const rows = [...fresh].map(([key, finding]) => ({
    editionId: edition.id,
    key,
    itemId: itemIds.get(itemName(finding)) ?? 0,
    evidence: finding.evidence,
    time: now,
  }));
  await insertRows(session, reviewFindings, rows, "on conflict do nothing");
}

export async function resolveItems(
  { session, edition, now }: Scope,
  resolutions: readonly Resolution[],
): Promise<void> {
  if (resolutions.length === 0) return;
  await session.query(
    `update review_items item set resolved_at = $2, resolution = given.resolution, resolved_by = given."resolvedBy"
     from jsonb_to_recordset($3) as given(kind text, subject text, resolution text, "resolvedBy" text)
     where item.subject = given.subject and item.kind = given.kind and item.edition_id = $1 and item.resolved_at is null`,
    [edition.id, now, JSON.stringify(resolutions)],
  );
}
