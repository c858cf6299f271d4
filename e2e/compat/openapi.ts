import { misfits, type Schema } from "./json-schema.ts";

interface Content {
  readonly content?: Readonly<Record<string, { readonly schema: Schema }>>;
}

interface Operation {
  readonly operationId: string;
  readonly tags?: readonly string[];
  readonly security: readonly object[];
  readonly parameters?: readonly { name: string; in: string; required: boolean; schema: Schema }[];
  readonly requestBody?: Content;
  readonly responses: { readonly 200: Content };
}

export interface OpenApi {
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>;
  readonly components: { readonly schemas: { readonly Error: Schema } };
}

/** All that a client sends, as one object. */
function inputOf({ parameters = [], requestBody }: Operation): Schema {
  const inPlace = (place: string): Schema => {
    const found = parameters.filter((parameter) => parameter.in === place);
    const properties = Object.fromEntries(found.map(({ name, schema }) => [name, schema]));
    return { type: "object", properties, required: found.filter(({ required }) => required).map(({ name }) => name) };
  };
  const body = requestBody?.content?.["application/json"]?.schema ?? { type: "object" };
  return { type: "object", properties: { path: inPlace("path"), query: inPlace("query"), body } };
}

function operationBreaks(released: Operation, today: Operation | undefined): string[] {
  if (today === undefined) return ["the route is gone"];
  const reader = released.tags?.includes("terminal") ? "terminal" : "script";
  const tokensOf = ({ security }: Operation): string[] => security.flatMap((way) => Object.keys(way));
  const [tokens, tokensToday] = [tokensOf(released), tokensOf(today)];
  const lockedOut = tokensToday.length > 0 && (tokens.length === 0 || tokens.some((one) => !tokensToday.includes(one)));
  return [
    ...(today.operationId === released.operationId ? [] : [`the operation is no longer ${released.operationId}`]),
    ...(lockedOut ? [`it now asks for ${tokensToday.join(" or ")}`] : []),
    ...misfits(inputOf(released), inputOf(today), "backend", "a released request"),
    ...Object.entries(released.responses[200].content ?? {}).flatMap(([mediaType, { schema }]) => {
      const answer = today.responses[200].content?.[mediaType];
      return answer ? misfits(answer.schema, schema, reader, "today's answer") : [`it no longer gives ${mediaType}`];
    }),
  ];
}

/** What in today's API would break a client of the released one. */
export function apiBreaks(released: OpenApi, today: OpenApi): string[] {
  const routes = Object.entries(released.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, operation]) =>
      operationBreaks(operation, today.paths[path]?.[method]).map((line) => `${method.toUpperCase()} ${path}: ${line}`),
    ),
  );
  return [...routes, ...misfits(today.components.schemas.Error, released.components.schemas.Error, "script", "error")];
}
