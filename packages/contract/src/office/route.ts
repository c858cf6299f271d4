import { idSchema, line } from "@taptill/protocol";
import { z } from "zod";

/**
 * What an operation asks of whoever calls it: only to be signed in, to see sales (a merchant their own), to look at
 * everything, to set up and run the event, or to move money and settle review items.
 */
export type Permission = "self" | "sales" | "view" | "manage" | "finance";

interface Description<Output extends z.ZodType> {
  readonly method: "GET" | "POST" | "PATCH";
  /** Each `:name` in it is a field of the input. */
  readonly path: string;
  readonly summary: string;
  readonly permission: Permission;
  /** Fields that it does not name are dropped, so an operation may return whole rows. */
  readonly output: Output;
  /** The answer holds a secret, and is kept off the record. */
  readonly secret?: true;
  /** It is no GET, yet changes nothing of an edition or a login, and is kept off the record. */
  readonly unrecorded?: true;
  /** In bytes, for an operation that takes a file. */
  readonly bodyLimit?: number;
}

/** One admin action or query. Its URL, its OpenAPI entry and its typed function all come from this. */
export interface Route<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType>
  extends Description<Output> {
  readonly input: Input;
}

type Strict<Shape extends z.ZodRawShape> = z.ZodObject<Shape, z.core.$strict>;

export type EditionRoute<Shape extends z.ZodRawShape, Output extends z.ZodType> = Route<
  Strict<{ editionId: typeof idSchema } & Shape>,
  Output
>;

/** A route under `/api`. */
export function globalRoute<Shape extends z.ZodRawShape, Output extends z.ZodType>(
  route: Description<Output> & { readonly input: Shape },
): Route<Strict<Shape>, Output> {
  return { ...route, path: `/api${route.path}`, input: z.strictObject(route.input) as Strict<Shape> };
}

/** A route under `/api/editions/{editionId}`. */
export function editionRoute<Shape extends z.ZodRawShape, Output extends z.ZodType>(
  route: Description<Output> & { readonly input: Shape },
): EditionRoute<Shape, Output> {
  const input = { editionId: idSchema, ...route.input };
  return globalRoute({ ...route, path: `/editions/:editionId${route.path}`, input });
}

/** A name as it is given. Names that are stored already may be blank, and still have to be read and sent to terminals. */
export const givenNameSchema = line(120)
  .trim()
  .min(1, "must not be blank")
  .refine((name) => /[^\p{Z}\p{Default_Ignorable_Code_Point}]/u.test(name), "must not be blank");

export const reasonSchema = line(500).trim().min(1).describe("Goes on record");

/** For an operation that must not happen twice. */
export const requestIdSchema = line(100)
  .min(1)
  .optional()
  .describe("Any unique text. A repeat with the same one gets the first answer and does nothing");

export const pageInput = {
  after: z.int().min(0).default(0).describe("The last id of the page before"),
  limit: z.int().min(1).max(1000).default(100),
};

/** For an act that a restore may have erased. */
export const redoneItemSchema = z
  .int()
  .min(1)
  .optional()
  .describe(
    "Does an erased act again: it is booked and set against this review item of the card, and not sent to the card twice",
  );
