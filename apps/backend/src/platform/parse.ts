import type { z } from "zod";
import { malformed, type Refusal } from "./errors.ts";

/** Text that is safe in a database and an answer, whatever was sent: no control character, no broken Unicode. */
export function printable(text: string, maxLength: number): string {
  return text
    .slice(0, maxLength)
    .toWellFormed()
    .replace(/\p{Cc}/gu, "\ufffd");
}

const MAX_EXCERPT_LENGTH = 4000;

/** The start of a refused value as JSON text, for a person to look at. */
export function excerpt(value: unknown): string {
  try {
    const json = JSON.stringify(value, (_, field) => (typeof field === "bigint" ? String(field) : field));
    return printable(json ?? "", MAX_EXCERPT_LENGTH);
  } catch {
    return "(nested too deeply)";
  }
}

/** Names the first field that is wrong, as `items[3].record.amount`. */
export function refusalOf(error: z.ZodError, whole = "body"): Refusal {
  const [issue] = error.issues;
  const path = (issue?.path ?? []).map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  const field = path.join("").replace(/^\./, "") || whole;
  return malformed(printable(field, 200), printable(issue?.message ?? "is not valid", 300));
}

export function parseWith<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw refusalOf(parsed.error);
  return parsed.data;
}

type Reviver = (key: string, value: unknown, context?: { source?: string }) => unknown;

export function parseJson(text: string, reviver?: Reviver): unknown {
  try {
    return JSON.parse(text, reviver);
  } catch {
    throw malformed("body", "is not JSON");
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
