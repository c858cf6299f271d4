import { expect, test } from "vitest";
import { EmulatedCard, type EmulatedReader } from "../emulator/index.ts";
import type { CardLink } from "../link.ts";
import { newReader, outcome, PASSWORD, protectedCard, purchase, SUPPORTED_MODELS, UID } from "./bench.fixture.ts";
import { Switchboard } from "./switchboard.ts";

function listen(reader: Pick<EmulatedReader, "start">): string[] {
  const heard: string[] = [];
  reader.start((event) => heard.push(event.kind === "status" ? event.status.state : event.kind));
  return heard;
}

test("a listener hears the status at once, and of a card that is already there", () => {
  const reader = newReader();
  reader.place(protectedCard());
  expect(listen(reader).slice(-2)).toEqual(["ready", "card"]);
});

test("a SAM slot is ignored, even when its name does not say what it is", () => {
  const reader = newReader({ model: "ACR1252U" });
  const events: unknown[] = [];
  reader.start((event) => events.push(event));
  expect(events.at(-1)).toEqual({ kind: "status", status: { state: "ready", name: "ACS ACR1252 1S CL Reader(1)" } });
  expect(events).not.toContainEqual(expect.objectContaining({ kind: "card" }));
});

test("unplugging ends the tag, and plugging in finds the card again", async () => {
  const reader = newReader({ model: "ACR1252U" });
  const heard = listen(reader);
  const tag = reader.tap(protectedCard());
  heard.length = 0;
  reader.unplug();
  expect(await outcome(purchase(tag))).toBe("reader_failed");
  reader.plug();
  expect(heard).toEqual(["removed", "no_reader", "ready", "card"]);
  expect(await outcome(purchase(tag))).toBe("card_gone");
});

test("with several readers the latest card counts, and only its leaving is reported", () => {
  const heard: string[] = [];
  const board = new Switchboard((event) => heard.push(event.kind));
  const { atr } = protectedCard();
  for (const name of ["A", "B"]) board.slotAdded(name, async () => new Uint8Array(0));
  heard.length = 0;
  for (const name of ["A", "B"]) board.cardArrived(name, atr, {} as CardLink);
  board.cardLeft("A");
  expect(heard).toEqual(["card", "card"]);
  board.cardLeft("B");
  expect(heard).toEqual(["card", "card", "removed"]);
});

test("a card with an odd ATR hides its reader only while it lies there", () => {
  const heard: string[] = [];
  const board = new Switchboard((event) => heard.push(event.kind === "status" ? event.status.state : event.kind));
  board.slotAdded("A", async () => new Uint8Array(0));
  board.up();
  board.cardArrived("A", Uint8Array.of(0x3b, 0x00), {} as CardLink);
  board.cardLeft("A");
  expect(heard).toEqual(["starting", "untried", "no_reader", "untried"]);
});

test.each(SUPPORTED_MODELS)("an %s under an unknown name is probed once, and then costs no more", async (model) => {
  for (const reselectsByItself of [true, false]) {
    const known = newReader({ model });
    await purchase(known.tap(protectedCard()));
    const reader = newReader({ model, name: "Unheard-of Reader 0", quirks: { reselectsByItself } });
    await purchase(reader.tap(protectedCard()));
    reader.resetCounters();
    await purchase(reader.tap(protectedCard()));
    expect(reader.counters.apdus).toBe(known.counters.apdus);
  }
});

test("a reader that cannot send the password is named as unsupported", async () => {
  const reader = newReader({ model: "basic" });
  const heard = listen(reader);
  expect(await outcome(reader.tap(protectedCard()).authenticate(PASSWORD))).toBe("reader_unsupported");
  expect(heard.at(-1)).toBe("unsupported");
});

test("a card that is pulled or garbled during the probe does not condemn the reader", async () => {
  for (let atApdu = 1; atApdu <= 4; atApdu++) {
    for (const fault of [
      { kind: "pull", atApdu },
      { kind: "garble", atApdu, shape: "short" },
    ] as const) {
      const reader = newReader({ model: "ACR1252U", name: "Unheard-of Reader 0" });
      const heard = listen(reader);
      reader.arm(fault);
      expect(await outcome(purchase(reader.tap(protectedCard())))).toBe(fault.kind === "pull" ? "card_gone" : "ok");
      expect(heard).not.toContain("unsupported");
    }
  }
});

test.each(SUPPORTED_MODELS)("an %s does not beep on detection, only for the result", async (model) => {
  const reader = newReader({ model });
  await reader.tap(protectedCard()).signal("success");
  reader.unplug();
  reader.plug();
  await reader.tap(protectedCard()).signal("failure");
  expect(reader.counters).toMatchObject({ detectionBeeps: 0, signals: 2 });
});

test("where escape commands are forbidden, an ACR122U is silenced after its first tap, once", async () => {
  const reader = newReader({ quirks: { escapeEnabled: false } });
  for (let taps = 0; taps < 3; taps++) await reader.tap(protectedCard()).signal("success");
  expect(reader.counters).toMatchObject({ detectionBeeps: 1, signals: 3, apdus: 4 });
});

test.each(SUPPORTED_MODELS)("a signal on an %s never fails, even with no card and no escape", async (model) => {
  const reader = newReader({ model, quirks: { escapeEnabled: false } });
  const tag = reader.tap(protectedCard());
  await tag.readPages(0, 2);
  reader.remove();
  await expect(tag.signal("failure")).resolves.toBeUndefined();
});

test.each(["phone", "bank_card", "classic", "desfire"] as const)("a %s is sent no page command", async (model) => {
  const reader = newReader();
  const tag = reader.tap(EmulatedCard.create(model, UID));
  expect([tag.isPageMemory, await outcome(purchase(tag)), reader.counters.apdus]).toEqual([false, "refused", 0]);
});
