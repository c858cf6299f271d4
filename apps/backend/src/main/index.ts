export type { AdminApi } from "@taptill/contract/office";
export { type SandboxFault, SandboxGateway } from "../features/payments/sandbox/sandbox-gateway.ts";
export { Refusal, StartError } from "../platform/errors.ts";
export type { Gateway } from "../platform/gateway.ts";
export { type Backend, type BackendOptions, createBackend } from "./backend.ts";
export { type RunningBackend, type StartOptions, startBackend } from "./start.ts";
