import { createHmac, hash, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { OUTBOX_VERSION } from "./outbox-file.ts";
import { assignmentIdSchema, countSchema, idSchema } from "./primitives.ts";

const LINE = /^\{"signature":"([0-9a-f]{64})","part":(.*)\}$/s;

/** The payloads are judged where a sync's are, each on its own. */
const partSchema = z.object({
  editionId: idSchema,
  assignmentId: assignmentIdSchema,
  lane: z.enum(["record", "event"]),
  items: z.array(z.object({ sequence: countSchema, payload: z.unknown() })).readonly(),
});
export type OutboxPart = z.infer<typeof partSchema>;

interface SignedPart extends OutboxPart {
  /** `tokenHash` is the SHA-256 of the assignment's token, in hex, as the backend stores it. */
  isSignedWith(tokenHash: string): boolean;
}

function signature(tokenHash: string, text: string): Buffer {
  return createHmac("sha256", tokenHash).update(`taptill-outbox\n${text}`).digest();
}

/** One line of an outbox file. It proves that its writer had the token, and gives nothing of the token away. */
export function signOutboxPart(part: OutboxPart, token: string): string {
  const text = JSON.stringify({ version: OUTBOX_VERSION, ...part });
  return `{"signature":"${signature(hash("sha256", token, "hex"), text).toString("hex")}","part":${text}}\n`;
}

export function readOutboxPart(line: string): SignedPart | "newer" | "unreadable" {
  const [, signed = "", text = ""] = LINE.exec(line.trim()) ?? [];
  try {
    const sent = JSON.parse(text);
    if (sent.version !== OUTBOX_VERSION) return sent.version > OUTBOX_VERSION ? "newer" : "unreadable";
    return {
      ...partSchema.parse(sent),
      isSignedWith: (tokenHash) => timingSafeEqual(signature(tokenHash, text), Buffer.from(signed, "hex")),
    };
  } catch {
    return "unreadable";
  }
}
