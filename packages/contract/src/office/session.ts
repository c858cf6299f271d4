import { editionSchema, idSchema } from "@taptill/protocol";
import { z } from "zod";
import { LOGIN_ROLES } from "./vocabulary.ts";

export const SESSION_PATH = "/api/session";
export const SETUP_PATH = "/api/setup";

export const setUpStateSchema = z.object({ needed: z.boolean() });

export const sessionSchema = z.object({
  name: z.string(),
  role: z.enum(LOGIN_ROLES),
  loginId: idSchema.nullable().describe("Null for an admin token"),
  merchantId: idSchema.nullable(),
  now: z.int().describe("The backend's clock"),
  editions: z.array(editionSchema),
  operations: z
    .record(z.string(), z.object({ method: z.string(), path: z.string() }))
    .describe("Those that this login may call"),
});
export type SessionView = z.infer<typeof sessionSchema>;
