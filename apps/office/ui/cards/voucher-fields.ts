import { phrase } from "@taptill/ui-kit";
import { inUse, nameOf, useData } from "../api/office.ts";
import { amount, type Field, optional, several, text } from "../forms/fields.tsx";
import { WORDS } from "../words.ts";

export const GIVE_VOUCHER = phrase("Give voucher");
export const WORTH = phrase("Worth at most");

export function useVoucherFields(): { name: Field<string>; value: Field<number | null>; productIds: Field<number[]> } {
  const merchants = useData("listMerchants", {});
  const products = inUse(useData("listProducts", {}));
  return {
    name: text(WORDS.name, "", {
      hint: phrase("The till shows it, as in “Crew meal”."),
    }),
    value: optional(
      amount(WORTH, null, {
        hint: phrase("Empty for the whole price."),
      }),
    ),
    productIds: several(
      WORDS.products,
      products.map(({ id, name, merchantId }) => [id, `${name} · ${nameOf(merchants, merchantId)}`]),
      [],
      {
        hint: phrase("It pays for one of these, once. Choose none for any product."),
      },
    ),
  };
}
