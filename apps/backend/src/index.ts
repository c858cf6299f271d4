export type { AdminApi } from "./admin/index.ts";
export { type Backend, type BackendOptions, createBackend } from "./backend.ts";
export { Refusal, StartError } from "./errors.ts";
export { type RunningBackend, type StartOptions, startBackend } from "./start.ts";
