import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { entryPointsOf, exportBreaks, exportsOf } from "./exports.ts";
import { importReleased, releaseFolder, TODAY } from "./release.ts";

const released = entryPointsOf(await releaseFolder());
const today = entryPointsOf(TODAY);
const folder = mkdtempSync(join(tmpdir(), "taptill-exports-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("every released entry point keeps its values, types, class members and arguments", () => {
  expect(released.size).toBe(16);
  expect(exportBreaks(released, today)).toEqual([]);
});

test.each(["@taptill/protocol", "@taptill/terminal", "@taptill/tx-engine", "@taptill/nfc/emulator"])(
  "the values that are read from the source of %s are those that Node finds",
  async (name) => {
    const values = [...released.get(name).members].filter(([, { isValue }]) => isValue).map(([value]) => value);
    expect(values.sort()).toEqual(Object.keys(await importReleased(name)).sort());
  },
);

test("the comparison notices an entry point that is gone", () => {
  const fewer = new Map([...released].filter(([name]) => name !== "@taptill/ui-kit/styles.css"));
  expect(exportBreaks(released, fewer)).toEqual(["@taptill/ui-kit/styles.css is gone"]);
});

/** An entry point that re-exports a module with this source. */
function exportsFrom(source) {
  writeFileSync(join(folder, "inner.ts"), source);
  writeFileSync(join(folder, "index.ts"), 'export * from "./inner.ts";');
  return exportsOf(join(folder, "index.ts"));
}

test.each([
  ["export const a = 1;", "export const b = 1;", ["a is gone"]],
  ["export interface A {}", "interface A {}", ["A is gone"]],
  ["export class A {}", "class A {}; export type { A };", ["A is now only a type"]],
  ["export function a(b, c?) {}", "export function a(b, c) {}", ["a needs more arguments"]],
  ["export const a = (b, c) => {};", "export function a(b) {}", ["a takes fewer arguments"]],
  ["export class A { b() {} }", "export class A { #b() {} }", ["A > b is gone"]],
  ["export class A { constructor() {} }", "export class A { constructor(b) {} }", ["A needs more arguments"]],
  ["export function a(b) {}", "export function a(b, c = 1, d?) {}; export const e = 1;", []],
  ["export class A { b() {} }", "class B { b() {} }; export class A extends B {}", []],
])("from %j to %j, the comparison finds %j", (before, after, lines) => {
  expect(exportBreaks(exportsFrom(before), exportsFrom(after))).toEqual(lines);
});
