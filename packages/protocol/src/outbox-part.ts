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
  /** Signed with the rescue key, which any copy of the terminal's data folder holds. */
  readonly rescued: boolean;
  /** `tokenHash` is the SHA-256 of the assignment's token, in hex, as the backend stores it. */
  isSignedWith(tokenHash: string): boolean;
}

function signature(key: string, text: string): Buffer {
  return createHmac("sha256", key).update(`taptill-outbox\n${text}`).digest();
}

function rescueKey(tokenHash: string): string {
  return createHmac("sha256", tokenHash).update("taptill-outbox-rescue-key").digest("hex");
}

function signedLine(content: object, key: string): string {
  const text = JSON.stringify({ version: OUTBOX_VERSION, ...content });
  return `{"signature":"${signature(key, text).toString("hex")}","part":${text}}\n`;
}

/** One line of an outbox file. It proves that its writer had the token, and gives nothing of the token away. */
export function signOutboxPart(part: OutboxPart, token: string): string {
  return signedLine(part, hash("sha256", token, "hex"));
}

/** Derived one way, so it can neither sync nor sign an ordinary part. */
export function rescueKeyOf(token: string): string {
  return rescueKey(hash("sha256", token, "hex"));
}

/** For a terminal that has lost its token. It proves that its writer had the terminal's data folder. */
export function signRescuedPart(part: OutboxPart, key: string): string {
  return signedLine({ rescued: true, ...part }, key);
}

export function readOutboxPart(line: string): SignedPart | "newer" | "unreadable" {
  const [, signed = "", text = ""] = LINE.exec(line.trim()) ?? [];
  try {
    const sent = JSON.parse(text);
    if (sent.version !== OUTBOX_VERSION) return sent.version > OUTBOX_VERSION ? "newer" : "unreadable";
    const rescued = sent.rescued === true;
    return {
      ...partSchema.parse(sent),
      rescued,
      isSignedWith: (tokenHash) =>
        timingSafeEqual(signature(rescued ? rescueKey(tokenHash) : tokenHash, text), Buffer.from(signed, "hex")),
    };
  } catch {
    return "unreadable";
  }
}
