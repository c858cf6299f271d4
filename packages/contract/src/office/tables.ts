import { line } from "@taptill/protocol";
import { z } from "zod";
import { REMARK_CODES } from "./remarks.ts";

/** The largest list of products or operators that the backend reads. */
export const MAX_FILE_BYTES = 2 * 1024 * 1024;

/** Base64 adds a third. The rest lets a file just over the limit be told so. */
export const TABLE_BODY_BYTES = 2 * MAX_FILE_BYTES;

/** A file to import, and the answers to what it can leave open. */
export const tableInput = {
  file: z.base64().describe("A CSV or xlsx file"),
  encoding: line(40).optional(),
  sheet: line(120).optional(),
  columns: z
    .record(line(20), line(200))
    .optional()
    .describe("For a field, its column's letter or title. An empty text says that the file has none"),
  headerRow: z.int().min(0).max(1000).optional().describe("The row that holds the titles, or 0 for none"),
};

const remarkSchema = z.object({
  code: z.enum(REMARK_CODES),
  values: z.array(z.string()).readonly(),
  row: z.int().optional(),
  column: z.string().optional(),
});

/** How a file was read. With any problem, nothing is imported. */
export const tableReadingSchema = z.object({
  problems: z.array(remarkSchema),
  notes: z.array(remarkSchema),
  sheets: z.array(z.string()).describe("The workbook's sheets that hold such a list"),
  columns: z.array(z.object({ letter: z.string(), title: z.string(), example: z.string() })),
  chosen: z.record(z.string(), z.string()).describe("For each field that was found, its column's letter"),
  headerRow: z.int().describe("0 for none"),
});
export type TableReading = z.infer<typeof tableReadingSchema>;
