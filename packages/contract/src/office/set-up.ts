import { idSchema, roleSchema } from "@taptill/protocol";
import { z } from "zod";
import { catalogueRoutes } from "./catalogue.ts";
import { editionView } from "./editions.ts";
import { PRODUCT_CHANGES } from "./price-lists.ts";
import { editionRoute, requestIdSchema } from "./route.ts";
import { TABLE_BODY_BYTES, tableInput, tableReadingSchema } from "./tables.ts";
import { terminalRoutes } from "./terminals.ts";

/** The most things that one request makes. */
export const MAX_AT_ONCE = 500;

const name = catalogueRoutes.createMerchant.input.shape.name;
const ids = z.array(idSchema).max(MAX_AT_ONCE);

const pinSlips = z
  .array(z.object({ id: idSchema, name: z.string(), pin: z.string() }))
  .describe("The PINs that were made. They are shown this once");

export const setUpRoutes = {
  createMerchants: editionRoute({
    method: "POST",
    path: "/merchants/batch",
    summary: "Create a merchant for each name that no merchant has yet",
    permission: "manage",
    input: { names: z.array(name).min(1).max(MAX_AT_ONCE) },
    output: z.array(catalogueRoutes.createMerchant.output),
  }),
  createPositions: editionRoute({
    method: "POST",
    path: "/positions/batch",
    summary: "Create numbered positions: stations, gates, or tills for each of several merchants",
    permission: "manage",
    input: {
      role: roleSchema,
      count: z.int().min(1).max(MAX_AT_ONCE).describe("For tills, how many each merchant gets"),
      merchantIds: ids.default([]).describe("For tills, which are named after their merchant"),
      name: name.optional().describe('For stations and gates: "Gate" makes "Gate 1", "Gate 2" and so on'),
      zoneId: idSchema.nullable().default(null),
      requestId: requestIdSchema,
    },
    output: z.array(catalogueRoutes.createPosition.output),
  }),
  createEnrolmentCodes: editionRoute({
    method: "POST",
    path: "/enrolment-codes/batch",
    summary: "Make a one-time enrolment code for each of several positions",
    permission: "manage",
    input: { positionIds: ids.min(1), validSeconds: terminalRoutes.createEnrolmentCode.input.shape.validSeconds },
    output: z.array(terminalRoutes.createEnrolmentCode.output.extend({ positionId: idSchema })),
    secret: true,
  }),
  previewOperators: editionRoute({
    method: "POST",
    path: "/operators/import/preview",
    summary: "Read a list of operators and say what its import would change",
    permission: "manage",
    bodyLimit: TABLE_BODY_BYTES,
    unrecorded: true,
    input: tableInput,
    output: tableReadingSchema.extend({
      operators: z.array(
        z.object({
          row: z.int(),
          name: z.string(),
          supervisor: z.boolean(),
          merchantIds: ids,
          positionIds: ids,
          change: z.enum(PRODUCT_CHANGES),
        }),
      ),
    }),
  }),
  importOperators: editionRoute({
    method: "POST",
    path: "/operators/import",
    summary: "Import operators: all of them, or with any problem none. A new one with no PIN in the file gets one",
    permission: "manage",
    bodyLimit: TABLE_BODY_BYTES,
    input: tableInput,
    output: z.object({ added: z.int(), changed: z.int(), pins: pinSlips }),
    secret: true,
  }),
  renewPins: editionRoute({
    method: "POST",
    path: "/operators/pins",
    summary: "Give these operators new PINs. A terminal takes the old ones until its next sync",
    permission: "manage",
    input: { operatorIds: ids.min(1) },
    output: pinSlips,
    secret: true,
  }),
  copyEdition: editionRoute({
    method: "POST",
    path: "/copies",
    summary: "Create an edition with this one's set-up, and with no cards, money, terminals or logins",
    permission: "manage",
    input: {
      name,
      operators: z.boolean().default(false).describe("Copy the operators too, with their PINs"),
      requestId: requestIdSchema,
    },
    output: editionView,
  }),
};
