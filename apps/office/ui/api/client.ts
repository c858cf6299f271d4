import { QueryClient } from "@tanstack/react-query";
import { stored } from "./stored.ts";

const DEADLINE_MS = 60_000;

const sessionToken = stored("session");
/** An admin token never expires, so it is kept only for as long as its tab. */
const adminToken = stored("token", sessionStorage);

export const credential = { get: (): string | null => adminToken.get() ?? sessionToken.get() };

export const queries = new QueryClient({
  // The backend is often on the same network as a laptop that has no internet, which a browser calls offline.
  defaultOptions: { queries: { retry: false, networkMode: "always", staleTime: 2000 } },
});

export function signIn(token: string, kind: "session" | "admin"): void {
  queries.clear();
  adminToken.set(kind === "admin" ? token : null);
  if (kind === "session") sessionToken.set(token);
}

export function forgetCredential(): void {
  (adminToken.get() === null ? sessionToken : adminToken).set(null);
  queries.clear();
}

export class Refused extends Error {
  readonly code: string;
  readonly field: string | undefined;

  constructor({ error, message, field }: { error: string; message?: string; field?: string }) {
    super(message ?? error);
    this.code = error;
    this.field = field;
  }
}

export async function request<Answer>(method: string, address: string, body?: object): Promise<Answer> {
  const token = credential.get();
  const answer = await fetch(address, {
    method,
    headers: { "content-type": "application/json", ...(token !== null && { authorization: `Bearer ${token}` }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(DEADLINE_MS),
  })
    .then(async (response) => ({ ok: response.ok, content: await response.json() }))
    .catch(() => ({ ok: false, content: { error: "unreachable" } }));
  if (answer.ok) return answer.content;
  if (answer.content.error === "invalid_token" && token === credential.get()) forgetCredential();
  throw new Refused(answer.content);
}

export function queryString(fields: object): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.length === 0 ? "" : `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

/** `crypto.randomUUID` is missing on a page that comes over plain HTTP from another computer. */
export function newRequestId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(16)).join("-");
}
