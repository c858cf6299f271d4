export * from "./access.ts";
export * from "./cards.ts";
export * from "./editions.ts";
export * from "./logins.ts";
export * from "./online.ts";
export * from "./reports.ts";
export * from "./review.ts";
export * from "./transactions.ts";
