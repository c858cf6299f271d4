import { rescueKeyOf } from "@taptill/protocol/outbox-part";
import { isStorageError, type Store } from "@taptill/tx-engine";

/** Leaves in the database what it takes to get its sales out with no vault. A full disk puts that off to the next start. */
export function keepRescueKey(store: Store): void {
  if (store.meta.get("rescue") !== null) return;
  try {
    store.meta.set("rescue", { editionId: store.settings.edition.id, key: rescueKeyOf(store.token) });
  } catch (error) {
    if (!isStorageError(error)) throw error;
  }
}
