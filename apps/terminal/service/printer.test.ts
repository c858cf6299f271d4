import { expect, test } from "vitest";
import { encodeReceipt } from "./printer.ts";

const printed = (line) => Buffer.from(encodeReceipt([line], 48));

/** The control bytes that are left once the choices of a code page are taken out. */
function controls(bytes) {
  const choosesPage = (index) => bytes[index] === 0x1b && bytes[index + 1] === 0x74;
  return bytes.filter(
    (byte, index) => (byte < 0x20 || byte === 0x7f) && !choosesPage(index) && !choosesPage(index - 2),
  );
}

test.each([
  (text) => ({ kind: "text", text }),
  (text) => ({ kind: "title", text }),
  (text) => ({ kind: "row", left: text, right: "1.00", bold: false }),
])("no sign in a name becomes a command to the printer (%#)", (lineOf) => {
  const harmless = controls(printed(lineOf("x".repeat(32))));
  // Latin, Greek and Cyrillic, then the punctuation, arrows and symbols among which the old PC signs lie.
  for (const [first, last] of [
    [0xa0, 0x4ff],
    [0x2000, 0x26ff],
  ]) {
    for (let start = first; start < last; start += 30) {
      const signs = String.fromCodePoint(...Array.from({ length: 30 }, (_, index) => start + index));
      expect(controls(printed(lineOf(`x${signs}x`))), signs).toEqual(harmless);
    }
  }
});

test("a link in a QR code is ASCII", () => {
  expect(printed({ kind: "qr", text: "https://fest.example/←" }).includes("https://fest.example/%E2%86%90")).toBe(true);
});

test("the euro sign comes from code page 858, and a letter that no page has loses only its accent", () => {
  expect(printed({ kind: "text", text: "€" }).includes(Buffer.of(0x1b, 0x74, 19, 0xd5))).toBe(true);
  expect(printed({ kind: "text", text: "Rösti, Phở ←p" }).toString("latin1")).toContain("R\x94sti, Pho ?p");
});
