/** The keywords that the backend's schemas use. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly default?: unknown;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | boolean;
  readonly propertyNames?: Schema;
  readonly items?: Schema | boolean;
  readonly prefixItems?: readonly Schema[];
  readonly [limit: string]: unknown;
}

/**
 * Who reads the values.
 * - `backend` refuses what its schema does not hold, so every field that a client could send must still be known.
 * - `terminal` checks an answer against the released schema, with every limit, and drops the fields that it lacks.
 * - `script` takes the fields that it knows from an answer. A new word or kind, or a wider range, does not stop it.
 */
export type Reader = "backend" | "terminal" | "script";

const LOWER_LIMITS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_LIMITS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];
const EXACT_LIMITS = ["pattern", "format", "multipleOf"];

/** One schema for each type or kind that a schema allows. */
function kindsOf(schema: Schema): Schema[] {
  if (schema.$ref || schema.allOf) throw new Error("The comparison of schemas has yet to learn $ref and allOf");
  const { anyOf, oneOf, ...shared } = schema;
  const union = anyOf ?? oneOf;
  if (union) return union.flatMap((member) => kindsOf({ ...shared, ...member }));
  return Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema];
}

function wordsOf(schema: Schema): readonly unknown[] | undefined {
  return "const" in schema ? [schema.const] : schema.enum;
}

function partOf(part: Schema | boolean | undefined): Schema {
  return typeof part === "object" ? part : {};
}

function limitMisfits(sent: Schema, read: Schema, at: string): string[] {
  const [sentWords, readWords] = [wordsOf(sent), wordsOf(read)];
  if (readWords) {
    if (!sentWords) return [`${at} can be other than ${readWords.join(", ")}`];
    return sentWords.filter((word) => !readWords.includes(word)).map((word) => `${at} can be ${JSON.stringify(word)}`);
  }
  const within = (limit: string): boolean => {
    if (LOWER_LIMITS.includes(limit)) return Number(sent[limit]) >= Number(read[limit]);
    return UPPER_LIMITS.includes(limit) ? Number(sent[limit]) <= Number(read[limit]) : sent[limit] === read[limit];
  };
  return [...LOWER_LIMITS, ...UPPER_LIMITS, ...EXACT_LIMITS]
    .filter((limit) => limit in read && !within(limit))
    .map((limit) => `${at} can break the ${limit} ${read[limit]}`);
}

function fieldMisfits(sent: Schema, read: Schema, reader: Reader, at: string): string[] {
  const missing = (read.required ?? []).filter((name) => !sent.required?.includes(name));
  const fields = Object.entries((reader === "backend" ? sent : read).properties ?? {}).flatMap(([name]) => {
    const [sentField, readField] = [sent.properties?.[name], read.properties?.[name]];
    if (sentField && readField) return misfits(sentField, readField, reader, `${at}.${name}`);
    return missing.includes(name) ? [] : [`${at}.${name} is gone`];
  });
  const isRecord = typeof sent.additionalProperties === "object";
  return [
    ...missing.map((name) => `${at}.${name} can be missing`),
    ...fields,
    ...(isRecord
      ? misfits(partOf(sent.additionalProperties), partOf(read.additionalProperties), reader, `${at}.*`)
      : []),
    ...(isRecord && read.propertyNames
      ? misfits(sent.propertyNames ?? {}, read.propertyNames, reader, `${at} key`)
      : []),
  ];
}

function kindMisfits(sent: Schema, read: Schema, reader: Reader, at: string): string[] {
  const changedDefault = reader === "backend" && "default" in sent && !sameJson(sent.default, read.default);
  return [
    ...(changedDefault ? [`${at} no longer defaults to ${JSON.stringify(sent.default)}`] : []),
    ...(reader === "script" ? [] : limitMisfits(sent, read, at)),
    ...fieldMisfits(sent, read, reader, at),
    ...(read.items ? misfits(partOf(sent.items), partOf(read.items), reader, `${at}[]`) : []),
    ...(read.prefixItems ?? []).flatMap((item, index) =>
      misfits(sent.prefixItems?.[index] ?? {}, item, reader, `${at}[${index}]`),
    ),
  ];
}

/** A default may gain fields, as its schema may. */
function sameJson(released: unknown, today: unknown): boolean {
  if (typeof released !== "object" || released === null || Array.isArray(released)) {
    return JSON.stringify(released) === JSON.stringify(today);
  }
  return Object.entries(released).every(([name, value]) => sameJson(value, Reflect.get(Object(today), name)));
}

/** Whether a field with fixed words, such as `kind`, tells the two objects apart. */
function toldApart(sent: Schema, read: Schema): boolean {
  return Object.entries(sent.properties ?? {}).some(([name, field]) => {
    const [sentWords, readWords] = [wordsOf(field), wordsOf(read.properties?.[name] ?? {})];
    return sentWords && readWords && !sentWords.some((word) => readWords.includes(word));
  });
}

/** Each way in which a value that fits `sent` can trouble a reader that expects `read`. `at` names the value. */
export function misfits(sent: Schema, read: Schema, reader: Reader, at: string): string[] {
  return kindsOf(sent).flatMap((kind) => {
    const ofType = kindsOf(read).filter(
      ({ type }) => type === undefined || type === kind.type || (type === "number" && kind.type === "integer"),
    );
    if (ofType.length === 0) return [`${at} can be of type ${kind.type ?? "any"}`];
    const alike = ofType.filter((other) => !toldApart(kind, other));
    const isNewKind = alike.length === 0 && kindsOf(sent).length > kindsOf(read).length;
    if (isNewKind && reader === "script") return [];
    const tried = (alike.length > 0 ? alike : ofType).map((other) => kindMisfits(kind, other, reader, at));
    return tried.reduce((fewest, found) => (found.length < fewest.length ? found : fewest));
  });
}
