import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sharedPostgres, TestBackend } from "@taptill/backend/testing";
import { expect, test } from "vitest";
import { apiBreaks } from "./openapi.ts";
import { releaseFolder } from "./release.ts";

const { openApiDocument } = await import(
  pathToFileURL(join(await releaseFolder(), "apps/backend/src/http/openapi.ts"))
);
const released = JSON.parse(JSON.stringify(openApiDocument()));

test("today's API takes every released request, and gives answers that a released client can read", async () => {
  const backend = await TestBackend.on(await (await sharedPostgres()).createDatabase());
  const today = (await backend.backend.app.inject("/api/openapi.json")).json();
  await backend.close();
  expect(Object.keys(released.paths).length).toBeGreaterThan(60);
  expect(apiBreaks(released, today)).toEqual([]);
});

const json = ({ content }) => content["application/json"].schema;

/** The released document, changed by `change`, and held against itself. */
function breaksAfter(change) {
  const today = structuredClone(released);
  const { paths } = today;
  const [sync, edition] = [paths["/api/sync"].post, paths["/api/editions/{editionId}"].get];
  const answer = json(sync.responses[200]);
  change({
    ...{ paths, sync, answer, request: json(sync.requestBody), adminAnswer: json(edition.responses[200]) },
    edition: answer.properties.settings.anyOf[0].properties.edition.properties,
    results: json(paths["/api/replicate"].post.responses[200]).properties.results.items.oneOf,
    records: json(paths["/api/replicate"].post.requestBody).properties.items.items.properties.record.oneOf,
    reserve: json(paths["/api/reserve"].post.requestBody).properties,
    query: paths["/api/editions/{editionId}/cards"].get.parameters,
  });
  return apiBreaks(released, today);
}

function addField(schema, required) {
  schema.properties.extra = { type: "string" };
  if (required) schema.required.push("extra");
}

const NEW_RESULT = { type: "object", properties: { result: { type: "string", const: "later" } }, required: ["result"] };

test.each([
  ["POST /api/sync: the route is gone", ({ paths }) => delete paths["/api/sync"]],
  ["the operation is no longer sync", ({ sync }) => Object.assign(sync, { operationId: "pull" })],
  ["it now asks for officeToken", ({ sync }) => sync.security.splice(0, 1, { officeToken: [] })],
  ["request.body.extra can be missing", ({ request }) => addField(request, true)],
  ["request.body.limit can break the maximum 9", ({ request }) => (request.properties.limit.maximum = 9)],
  ["request.body.cursor can be of type null", ({ request }) => (request.properties.cursor = { type: "string" })],
  ['request.body.type can be "Refund"', ({ reserve }) => reserve.type.enum.pop()],
  ["request.body.items[].record", ({ records }) => records.pop()],
  ["request.query.limit is gone", ({ query }) => (query.find(({ name }) => name === "limit").name = "most")],
  ["limit no longer defaults to", ({ query }) => query.find(({ name }) => name === "limit").schema.default++],
  ["answer.more can be missing", ({ answer }) => answer.required.pop()],
  ['answer.settings.edition.language can be "fr"', ({ edition }) => edition.language.enum.push("fr")],
  ["edition.timeZone can break the maxLength 64", ({ edition }) => edition.timeZone.maxLength++],
  ["answer.results[]", ({ results }) => results.push(NEW_RESULT)],
  ["answer.name can be of type integer", ({ adminAnswer }) => (adminAnswer.properties.name = { type: "integer" })],
  ["answer.name is gone", ({ adminAnswer }) => delete adminAnswer.properties.name],
])("the comparison notices: %s", (line, change) => {
  expect(breaksAfter(change)).toContainEqual(expect.stringContaining(line));
});

test.each([
  ["a new route", ({ paths, sync }) => (paths["/api/new"] = { post: sync })],
  ["an optional input", ({ request }) => addField(request, false)],
  ["a new word in an input", ({ reserve }) => reserve.type.enum.push("Tip")],
  ["a new field in an answer", ({ answer }) => addField(answer, true)],
  ["a new word in an answer to the back office", ({ adminAnswer }) => adminAnswer.properties.language.enum.push("fr")],
])("the comparison allows %s", (_what, change) => {
  expect(breaksAfter(change)).toEqual([]);
});
