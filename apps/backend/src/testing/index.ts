export { TestCard } from "./card.ts";
export { type Festival, TestBackend } from "./festival.ts";
export { fetchFrom } from "./fetch.ts";
export { sharedPostgres, startTestPostgres, type TestDatabase, type TestPostgres } from "./postgres.ts";
export { type Sale, TestTerminal } from "./terminal.ts";
