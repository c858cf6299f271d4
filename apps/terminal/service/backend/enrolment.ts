import type { Assignment } from "@taptill/protocol";
import { refuse } from "../commands/refusal.ts";
import { type Backend, callBackend, type Transport } from "./transport.ts";

const TIMEOUT_MS = 15_000;

/** An address as a person types it, with no slash at the end. With no scheme it is taken as https. */
export function parseBackendUrl(typed: string): string | null {
  const text = typed.trim();
  const url = URL.parse(text.includes("://") ? text : `https://${text}`);
  if (url === null || !["http:", "https:"].includes(url.protocol) || url.username !== "" || url.password !== "")
    return null;
  return url.origin + url.pathname.replace(/\/+$/, "");
}

export async function requestEnrolment(
  transport: Transport,
  backendUrl: string,
  code: string,
  nonce: string,
): Promise<Assignment> {
  const reply = await callBackend(transport, { backendUrl, token: null }, "enrol", { code, nonce }, TIMEOUT_MS);
  if (reply.kind === "answer") return reply.answer;
  if (reply.kind === "silence") return refuse("backend_unreachable", reply.detail);
  if (reply.status === 429) return refuse("too_many_attempts");
  return refuse(reply.status === 404 && reply.error !== "invalid_code" ? "bad_address" : "bad_code", reply.error);
}

/** Null when there is no answer yet. The nonce makes it safe to ask again. */
export async function requestRenewal(
  transport: Transport,
  backend: Backend,
  nonce: string,
): Promise<Assignment | null> {
  const reply = await callBackend(transport, backend, "renew", { nonce }, TIMEOUT_MS);
  return reply.kind === "answer" ? reply.answer : null;
}
