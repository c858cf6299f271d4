import { expect, onTestFinished, test } from "vitest";
import { sharedPostgres } from "../../testing/postgres.ts";
import { Database } from "../platform/database.ts";
import { applyMigrations, shippedMigrations } from "../platform/migrate.ts";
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

test("an update mends the customer page addresses that the first release let through", async () => {
  const { url: databaseUrl } = await databaseFor("empty");
  const database = new Database(databaseUrl);
  await database.transaction((session) => applyMigrations(session, shippedMigrations().slice(0, 2)));
  await database.query(
    `insert into editions (name, currency, time_zone, language, policy, secret, epoch, created_at, customer_page_url)
     select 'Old', '{}', 'UTC', 'en', '{}', '', '', 0, 'https://pay.example.org' || unnest($1::text[])`,
    [["", " ", "?from=qr", " #"]],
  );
  await (await createBackend({ databaseUrl })).close();
  const rows = await database.query(
    "select customer_page_url as url, settings_version as version from editions order by id",
  );
  await database.close();
  expect(rows).toEqual([1, 2, 2, 2].map((version) => ({ url: "https://pay.example.org", version })));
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
  expect([healthy.json(), down.statusCode, down.json().error]).toEqual([
    { status: "ok", warnings: ["no_standby", "no_recent_backup"] },
    503,
    "unavailable",
  ]);
});
