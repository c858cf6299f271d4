import http from "node:http";
import https from "node:https";
import tls from "node:tls";
import { BACKEND_NAME } from "@taptill/protocol/enrolment-code";

/**
 * Whose word is taken for who answers over HTTPS: the public authorities and those in the system's store, a backend's
 * own authority alone, or nobody's, for a call that carries no secret.
 */
export type Trust = "system" | { readonly authority: string } | "unchecked";

/** A tap should find its connection open. A server that asks for less gets less. */
const KEPT_OPEN = { keepAlive: true, timeout: 60_000 };

const ON_SITE = [
  /^(127|10|192\.168|169\.254|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))(\.\d+){2,3}$/,
  /^\[(::1\]|f[cd][\da-f]{2}:)/,
  /^[^.:]+$|\.(localhost|local|lan|internal|home\.arpa)$/,
];

/** A laptop brings its office's proxy settings to the field, where that proxy cannot reach the backend. */
export function isOnSite(hostname: string): boolean {
  return ON_SITE.some((pattern) => pattern.test(hostname));
}

function tlsOptions(trust: Trust): https.AgentOptions {
  if (trust === "unchecked") return { rejectUnauthorized: false, keepAlive: false };
  if (trust !== "system") return { ca: trust.authority, servername: BACKEND_NAME, rejectUnauthorized: true };
  // Node reads the system's store only when it is started with a flag, which the desktop app cannot pass.
  const ca = [...tls.getCACertificates("default"), ...tls.getCACertificates("system")];
  return { secureContext: tls.createSecureContext({ ca }) };
}

const agents = new Map<string, http.Agent>();

/** Each kind of trust has connections of its own, so a secret never goes over one that was opened unchecked. */
export function agentFor({ protocol, hostname }: URL, trust: Trust): http.Agent {
  const isDirect = isOnSite(hostname);
  const key = JSON.stringify([isDirect, protocol === "https:" && trust]);
  const known = agents.get(key);
  if (known) return known;
  const options = { ...KEPT_OPEN, ...(!isDirect && { proxyEnv: process.env }) };
  const agent = protocol === "https:" ? new https.Agent({ ...options, ...tlsOptions(trust) }) : new http.Agent(options);
  agents.set(key, agent);
  return agent;
}
