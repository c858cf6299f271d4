import { startBackend } from "@taptill/backend";

// One backend process for the tests here. Its options are the first argument, and its first line is its address.

const { clockMs, ...options } = JSON.parse(process.argv[2] ?? "{}");
const backend = await startBackend({ ...options, clock: clockMs && ((): number => clockMs) });
process.on("SIGTERM", () => backend.close());
const { token } = await backend.admin.createAdminToken({ name: "Test" });
console.log(JSON.stringify({ url: backend.url, token }));
