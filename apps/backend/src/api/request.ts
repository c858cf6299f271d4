import type { FastifyRequest } from "fastify";

export function bearerToken(request: FastifyRequest): string | null {
  return /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? "")?.[1] ?? null;
}

/** Without a byte-order mark, which some tools put before JSON. */
export function bodyText(request: FastifyRequest): string {
  return Buffer.isBuffer(request.body) ? request.body.toString().replace(/^\ufeff/, "") : "";
}
