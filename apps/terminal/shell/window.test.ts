import { EventEmitter } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { lockDown } from "./window.ts";

const { on } = vi.hoisted(() => ({ on: vi.fn() }));
vi.mock("electron", () => ({
  app: { on, enableSandbox() {}, whenReady: () => new Promise(() => {}) },
  Menu: { buildFromTemplate() {}, setApplicationMenu() {} },
}));

const PAGE = "http://127.0.0.1:4000/#secret";

function newPage() {
  const page = Object.assign(new EventEmitter(), {
    reload: vi.fn(),
    isDestroyed: () => false,
    isLoading: () => false,
    setWindowOpenHandler() {},
  });
  lockDown(() => [PAGE]);
  on.mock.lastCall[1]({}, page);
  return page;
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("a page that crashed while its service was down is reloaded until the service is back", () => {
  const page = newPage();
  page.reload.mockImplementationOnce(() => page.emit("did-fail-load", {}, -102, "ERR_CONNECTION_REFUSED", PAGE, true));
  page.emit("render-process-gone");
  vi.advanceTimersByTime(60_000);
  expect(page.reload).toHaveBeenCalledTimes(2);
});

test("a load that gave way to another, or to a download, reloads nothing", () => {
  const page = newPage();
  page.emit("did-fail-load", {}, -3, "ERR_ABORTED", PAGE, true);
  vi.advanceTimersByTime(60_000);
  expect(page.reload).not.toHaveBeenCalled();
});
