import { expect, onTestFinished, test } from "vitest";
import { sharedPostgres } from "../../testing/postgres.ts";
import { Database } from "../platform/database.ts";
import { createBackend } from "./backend.ts";

async function databaseFor(content) {
  const database = await (await sharedPostgres()).createDatabase(content);
  onTestFinished(() => database.drop());
  return database;
}

test("backends that start together on an empty database migrate it once, and share one secret", async () => {
  const { url: databaseUrl } = await databaseFor("empty");
  const backends = await Promise.all([1, 2, 3].map(() => createBackend({ databaseUrl })));
  const secrets = await backends[0].database.query("select secret from installation");
  await Promise.all(backends.map((backend) => backend.close()));
  expect(secrets).toHaveLength(1);
});

test("a database from a newer version is refused and left untouched", async () => {
  const { url: databaseUrl } = await databaseFor();
  const database = new Database(databaseUrl);
  await database.query("insert into drizzle.taptill_migrations (hash, created_at) values ('later', 9000000000000)");
  await expect(createBackend({ databaseUrl })).rejects.toThrow(/newer version/);
  const written = await database.query("select from installation");
  await database.close();
  expect(written).toEqual([]);
});

test("the health route follows the database", async () => {
  const database = await databaseFor();
  const backend = await createBackend({ databaseUrl: database.url });
  const healthy = await backend.app.inject("/api/health");
  await database.drop();
  const down = await backend.app.inject("/api/health");
  await backend.close();
  expect([healthy.json(), down.statusCode, down.json().error]).toEqual([{ status: "ok" }, 503, "unavailable"]);
});
