export type { AdminApi } from "./admin/index.ts";
export { type Backend, type BackendOptions, createBackend } from "./backend.ts";
export { Refusal, StartError } from "./errors.ts";
export type { Gateway } from "./gateway/port.ts";
export { type SandboxFault, SandboxGateway } from "./gateway/sandbox/sandbox-gateway.ts";
export { type RunningBackend, type StartOptions, startBackend } from "./start.ts";
