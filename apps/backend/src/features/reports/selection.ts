import type { Selection } from "@taptill/contract/office";
import type { Scope } from "../../store/scope.ts";

/** A condition on a tally, whose values are those of `selectionValues`. */
export const SELECTED = "edition_id = $1 and day between $2 and $3 and ($4 = 0 or merchant_id = $4)";

export function selectionValues({ edition }: Pick<Scope, "edition">, { from, to, merchantId }: Selection): unknown[] {
  return [edition.id, from ?? "0000", to ?? "9999", merchantId ?? 0];
}
