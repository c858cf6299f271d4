import { idSchema } from "@taptill/protocol";
import { z } from "zod";
import type { Scope } from "../context.ts";

const daySchema = z.iso.date().describe("A day in the edition's time zone, as 2026-07-04. Both ends count");

export const periodInput = { from: daySchema.optional(), to: daySchema.optional() };
export const selectionInput = { ...periodInput, merchantId: idSchema.optional() };

export type Selection = z.infer<z.ZodObject<typeof selectionInput>>;

/** A condition on a tally, whose values are those of `selectionValues`. */
export const SELECTED = "edition_id = $1 and day between $2 and $3 and ($4 = 0 or merchant_id = $4)";

export function selectionValues({ edition }: Pick<Scope, "edition">, { from, to, merchantId }: Selection): unknown[] {
  return [edition.id, from ?? "0000", to ?? "9999", merchantId ?? 0];
}
