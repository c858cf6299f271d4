import { idSchema, line } from "@taptill/protocol";
import { z } from "zod";
import { REMARK_CODES } from "./remarks.ts";
import { editionRoute } from "./route.ts";

/** The largest price list that the backend reads. */
export const MAX_FILE_BYTES = 2 * 1024 * 1024;

export const priceListInput = {
  merchantId: idSchema,
  file: z.base64().describe("A CSV or xlsx file"),
  decimalMark: z.enum([".", ","]).optional(),
  encoding: line(40).optional(),
  sheet: line(120).optional(),
};

/** Base64 adds a third. The rest lets a file just over the limit be told so. */
const BODY_BYTES = 2 * MAX_FILE_BYTES;

const remarkSchema = z.object({
  code: z.enum(REMARK_CODES),
  values: z.array(z.string()).readonly(),
  row: z.int().optional(),
  column: z.string().optional(),
});

export const PRODUCT_CHANGES = ["new", "changed", "same"] as const;

export const priceListRoutes = {
  previewPriceList: editionRoute({
    method: "POST",
    path: "/merchants/:merchantId/price-list/preview",
    summary: "Read a price list and say what its import would change",
    permission: "manage",
    bodyLimit: BODY_BYTES,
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
      problems: z.array(remarkSchema),
      notes: z.array(remarkSchema),
      sheets: z.array(z.string()),
    }),
  }),
  importPriceList: editionRoute({
    method: "POST",
    path: "/merchants/:merchantId/price-list",
    summary: "Import a price list: all of it, or with any problem nothing",
    permission: "manage",
    bodyLimit: BODY_BYTES,
    input: {
      ...priceListInput,
      archiveAbsent: z.boolean().default(false).describe("Take products that are not in the file off sale"),
    },
    output: z.object({ added: z.int(), changed: z.int(), archived: z.int() }),
  }),
};
