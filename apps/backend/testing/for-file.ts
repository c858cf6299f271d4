import { afterAll, beforeAll, expect } from "vitest";
import { TestBackend } from "./festival.ts";
import { sharedPostgres } from "./postgres.ts";

/** Accounts whose stored balance is not the sum of their postings, and transactions that do not balance. */
export const BROKEN_BOOKS = `
  select card_id from cards c where balance <>
    (select coalesce(sum(amount), 0) from postings p where p.edition_id = c.edition_id and p.card_id = c.card_id)
  union all select transaction_id::text from postings group by transaction_id having sum(amount) <> 0
  union all select id::text from transactions where posted_lines > 0 and state <> 'Committed'`;

/** One backend for a test file, whose tests each take an edition of their own. Its books are audited at the end. */
export function backendForFile(): () => TestBackend {
  let test: TestBackend;
  beforeAll(async () => {
    test = await TestBackend.on(await (await sharedPostgres()).createDatabase(), { log: { level: "error" } });
  });
  afterAll(async () => {
    const broken = await test.backend.database.query(BROKEN_BOOKS);
    await test.close();
    expect(broken).toEqual([]);
  });
  return () => test;
}
