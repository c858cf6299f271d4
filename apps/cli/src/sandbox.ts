import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Gateway } from "@taptill/backend";
import { replaceFile } from "@taptill/terminal";

/** The sandbox gateway, with its books in this folder, so that a payment can still be refunded after a restart. */
export async function openSandbox(folder: string): Promise<Gateway> {
  const { SandboxGateway } = await import("@taptill/backend");
  const path = join(folder, "gateway.json");
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const saved = existsSync(path) ? readFileSync(path, "utf8") : undefined;
  return new SandboxGateway({ saved, save: (text) => replaceFile(path, text) });
}
