export { bringUp, Cluster } from "@taptill/postgres";
export { TestCard } from "./card.ts";
export { TestCustomer } from "./customer.ts";
export { type Festival, TestBackend } from "./festival.ts";
export { fetchFrom } from "./fetch.ts";
export { default as shareOnePostgres } from "./global-setup.ts";
export { sharedPostgres, startTestPostgres, type TestDatabase, type TestPostgres } from "./postgres.ts";
export { Relay } from "./relay.ts";
export { type Sale, TestTerminal } from "./terminal.ts";
