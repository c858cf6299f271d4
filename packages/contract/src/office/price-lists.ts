import { idSchema, vatRateSchema } from "@taptill/protocol";
import { z } from "zod";
import { editionRoute } from "./route.ts";
import { TABLE_BODY_BYTES, tableInput, tableReadingSchema } from "./tables.ts";

export const priceListInput = {
  merchantId: idSchema,
  ...tableInput,
  decimalMark: z.enum([".", ","]).optional(),
  vatRate: vatRateSchema.optional().describe("For the rows that have no rate"),
};

export const PRODUCT_CHANGES = ["new", "changed", "same"] as const;

export const priceListRoutes = {
  previewPriceList: editionRoute({
    method: "POST",
    path: "/merchants/:merchantId/price-list/preview",
    summary: "Read a price list and say what its import would change",
    permission: "manage",
    bodyLimit: TABLE_BODY_BYTES,
    unrecorded: true,
    input: priceListInput,
    output: z.object({
      products: z.array(
        z.object({
          row: z.int(),
          name: z.string(),
          category: z.string().nullable(),
          price: z.int(),
          vatRate: z.number(),
          change: z.enum(PRODUCT_CHANGES),
          formerPrice: z.int().nullable(),
        }),
      ),
      absent: z.array(z.string()).describe("The names of products that are on sale and not in the file"),
      ...tableReadingSchema.shape,
    }),
  }),
  importPriceList: editionRoute({
    method: "POST",
    path: "/merchants/:merchantId/price-list",
    summary: "Import a price list: all of it, or with any problem nothing",
    permission: "manage",
    bodyLimit: TABLE_BODY_BYTES,
    input: {
      ...priceListInput,
      archiveAbsent: z.boolean().default(false).describe("Take products that are not in the file off sale"),
      alsoMerchantIds: z.array(idSchema).max(200).default([]).describe("Other merchants that get the same list"),
    },
    output: z.object({ added: z.int(), changed: z.int(), archived: z.int() }),
  }),
};
