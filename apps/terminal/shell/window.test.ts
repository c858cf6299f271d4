import { EventEmitter } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { lockDown, watchUntouched } from "./window.ts";

const { on } = vi.hoisted(() => ({ on: vi.fn() }));
vi.mock("electron", () => ({
  app: { on, whenReady: () => new Promise(() => {}) },
  Menu: { buildFromTemplate() {}, setApplicationMenu() {} },
}));

const PAGE = "http://127.0.0.1:4000/#secret";

function newPage() {
  const page = Object.assign(new EventEmitter(), {
    reload: vi.fn(),
    forcefullyCrashRenderer: vi.fn(() => page.emit("render-process-gone")),
    executeJavaScript: vi.fn(async () => 0),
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

test("a page that stays unresponsive is replaced, and one that was only slow is left alone", () => {
  const page = newPage();
  page.emit("unresponsive");
  vi.advanceTimersByTime(4000);
  page.emit("responsive");
  vi.advanceTimersByTime(60_000);
  expect(page.reload).not.toHaveBeenCalled();
  page.emit("unresponsive");
  vi.advanceTimersByTime(60_000);
  expect(page.reload).toHaveBeenCalledTimes(1);
});

test("a page that nobody touches is replaced once it stops answering", async () => {
  const page = newPage();
  watchUntouched(page);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(page.reload).not.toHaveBeenCalled();
  page.executeJavaScript.mockReturnValue(new Promise(() => {}));
  await vi.advanceTimersByTimeAsync(25_000);
  expect(page.reload).toHaveBeenCalledTimes(1);
});
