import { outboxHeader, outboxTrailer } from "@taptill/protocol";
import { type OutboxPart, signOutboxPart, signRescuedPart } from "@taptill/protocol/outbox-part";
import type { Store } from "@taptill/tx-engine";
import type { OutboxCursor, OutboxPiece } from "../../contract/commands.ts";
import { VaultLocked } from "../data/vault.ts";

const PART_ITEMS = 250;
const PART_CHARACTERS = 1_000_000;

interface Options {
  /** UTC seconds. */
  readonly now: number;
  /** Also what the backend has answered for, which a restore may have made it forget. */
  readonly all?: boolean | undefined;
}

/** Signs with the token, or with the rescue key when the vault does not give the token up. */
function sign(store: Store, batch: Pick<OutboxPart, "lane" | "items">): string {
  const { assignmentId } = store;
  try {
    return signOutboxPart({ editionId: store.settings.edition.id, assignmentId, ...batch }, store.token);
  } catch (cause) {
    if (!(cause instanceof VaultLocked)) throw cause;
    const rescue = store.meta.get("rescue");
    if (rescue) return signRescuedPart({ editionId: rescue.editionId, assignmentId, ...batch }, rescue.key);
    throw new Error(
      `${store.path} has no rescue key, because only an older Taptill has opened it. Its sales need the terminal's key.`,
      { cause },
    );
  }
}

/**
 * The next piece of an outbox file. Each is one short read, so taps go on between them however long the backlog is.
 * Nothing leaves the outbox, because a file may never arrive.
 */
export function exportOutbox(stores: readonly Store[], from: OutboxCursor | null, { now, all }: Options): OutboxPiece {
  if (from === null) return { text: outboxHeader(now), items: 0, next: { queue: 0, after: 0, parts: 0 } };
  const queues = stores.flatMap((store) => (["record", "event"] as const).map((lane) => ({ store, lane })));
  for (const [queue, { store, lane }] of queues.entries()) {
    if (queue < from.queue) continue;
    const after = queue === from.queue ? from.after : 0;
    const items = store.outbox.next(lane, PART_ITEMS, PART_CHARACTERS, { after, all });
    const last = items.at(-1);
    if (last === undefined) continue;
    // Events go in the order of their counters, as in a sync, so that each is judged against its predecessor.
    const counterOf = ({ payload }: typeof last): number => ("counter" in payload ? payload.counter : 0);
    items.sort((a, b) => counterOf(a) - counterOf(b));
    const next = { queue, after: last.sequence, parts: from.parts + 1 };
    return { text: sign(store, { lane, items }), items: items.length, next };
  }
  return { text: outboxTrailer(from.parts), items: 0, next: null };
}
