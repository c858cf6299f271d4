import { EventEmitter } from "node:events";
import { expect, test, vi } from "vitest";
import { spawnUtility } from "../../apps/terminal/shell/utility-process.ts";
import { heapFlags } from "../../scripts/setup/heap.js";

const { fork } = vi.hoisted(() => ({ fork: vi.fn() }));
vi.mock("electron", () => ({ utilityProcess: { fork } }));

test("the desktop app gives V8 the heap flags of `taptill terminal`, as one --js-flags switch", () => {
  fork.mockReturnValue(new EventEmitter());
  spawnUtility("service.js", { message() {}, exit() {} });
  expect(fork.mock.calls[0][2].execArgv).toEqual([`--js-flags=${heapFlags("terminal").join(" ")}`]);
});
