import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { EmulatedCard } from "@taptill/nfc/emulator";

/** Dumps of real cards. Their licence keeps them out of the project, so they lie beside the checkout. */
const FOLDER = join(import.meta.dirname, "../../../shared/cards");

export const dumpsPresent: boolean = existsSync(FOLDER);

function bytes(hex: string | undefined): Uint8Array {
  if (hex === undefined) throw new Error("The dump lacks a field");
  return Uint8Array.from(Buffer.from(hex.replaceAll(/\s/g, ""), "hex"));
}

function fromProxmark(text: string): EmulatedCard {
  const { Card, blocks } = JSON.parse(text) as Record<"Card" | "blocks", Record<string, string>>;
  const pages = bytes(Object.values(blocks).join(""));
  return EmulatedCard.fromDump({ pages, version: bytes(Card.Version), signature: bytes(Card.Signature) });
}

function fromFlipper(text: string): EmulatedCard {
  const field = (name: string): Uint8Array => bytes(new RegExp(`^${name}: (.*)$`, "m").exec(text)?.[1]);
  const pages = bytes([...text.matchAll(/^Page \d+: (.*)$/gm)].map((match) => match[1]).join(""));
  return EmulatedCard.fromDump({ pages, version: field("Mifare version"), signature: field("Signature") });
}

export function loadDump(name: string): EmulatedCard {
  const text = readFileSync(join(FOLDER, name), "utf8");
  return name.endsWith(".json") ? fromProxmark(text) : fromFlipper(text);
}
