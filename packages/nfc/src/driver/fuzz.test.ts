import { expect, test } from "vitest";
import { READER_MODELS } from "../emulator/index.ts";
import { type CardLink, LinkError } from "../link.ts";
import type { Tag } from "../tag.ts";
import { DATA, newReader, outcome, PASSWORD, protectedCard, seeded } from "./bench.fixture.ts";
import { DriverTag } from "./driver-tag.ts";
import { Slot } from "./slot.ts";

const SEEDS = 300;
/** Far above any honest recovery, so reaching it means a loop. */
const MOST_APDUS = 5000;

function mangle(reply: Uint8Array, random: () => number): Uint8Array {
  const below = (limit: number): number => Math.floor(random() * limit);
  const noise = (length: number): number[] => Array.from({ length }, () => below(256));
  const at = below(reply.length + 1);
  const kind = below(8);
  if (kind === 0) throw new LinkError("interrupted", "noise");
  if (kind === 1) return Uint8Array.from(noise(below(300)));
  if (kind === 2) return Uint8Array.from([...noise(below(40)), 0x90, 0x00]);
  if (kind === 3) return Uint8Array.of(0x61, below(256));
  if (kind === 4) return Uint8Array.from([...reply.subarray(0, at), 0x90, 0x00]);
  if (kind === 5) return Uint8Array.from([...reply.subarray(0, at), ...noise(1 + below(4)), ...reply.subarray(at)]);
  if (kind === 6) return reply.slice(0, at);
  return reply.map((byte, index) => (index === at ? below(256) : byte));
}

const CALLS: readonly ((tag: Tag) => Promise<unknown>)[] = [
  (tag) => tag.survey(),
  async (tag) => expect(await tag.readPages(0, 40)).toHaveLength(160),
  (tag) => tag.readProtection("NTAG215"),
  (tag) => tag.authenticate(PASSWORD),
  (tag) => tag.writePage(60, DATA),
  (tag) => tag.protect("NTAG215", PASSWORD),
  (tag) => tag.unprotect("NTAG215", PASSWORD),
];

test.each(READER_MODELS)("whatever an %s replies, each call ends in a result or a TagError", async (model) => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = seeded(seed);
    const rate = [0.05, 0.3, 1][seed % 3] ?? 1;
    const reader = newReader({ model });
    const card = protectedCard();
    reader.place(card);
    const honest = reader.link as CardLink;
    reader.beforeApdu = () => {
      if (reader.counters.apdus > MOST_APDUS) throw new Error(`Seed ${seed} never ends`);
    };
    const transmit = async (apdu: Uint8Array): Promise<Uint8Array> => {
      const reply = await honest.transmit(apdu);
      return random() < rate ? mangle(reply, random) : reply;
    };
    const control = async (): Promise<Uint8Array> => mangle(new Uint8Array(6), random);
    const slot = new Slot(seed % 4 === 0 ? "Unheard-of Reader 0" : reader.name, control, () => {});
    const tag = new DriverTag(slot, { ...honest, transmit }, card.atr);
    for (const call of CALLS) outcomes.add(await outcome(call(tag)));
    await tag.signal("failure");
  }
  expect([...outcomes]).toEqual(
    expect.arrayContaining(model === "basic" ? ["reader_unsupported"] : ["ok", "bad_reply"]),
  );
});
