import { z } from "zod";
import { globalRoute } from "./route.ts";

/** The backend's own certificate authority, for browsers. It needs no token. */
export const AUTHORITY_FILE_PATH = "/api/authority.crt";

export const networkView = z.object({
  addresses: z.array(z.string()).describe("Where other computers reach this process"),
  exposed: z.boolean().describe("Whether it listens beyond loopback"),
  encrypted: z.boolean().describe("Whether this process serves HTTPS itself"),
  authorityFingerprint: z.string().nullable().describe("SHA-256 of its own authority. Null without --tls-auto"),
  version: z.string(),
});
export type NetworkView = z.infer<typeof networkView>;

export const networkRoutes = {
  getNetwork: globalRoute({
    method: "GET",
    path: "/network",
    summary: "Read how terminals reach this backend, and its version",
    permission: "manage",
    input: {},
    output: networkView,
  }),
};
