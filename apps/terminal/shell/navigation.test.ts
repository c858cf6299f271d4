import { expect, test } from "vitest";
import { mayNavigate, mayOpenWindow, mayRequest } from "./navigation.ts";
import { noticeUrl } from "./notice.ts";

const TILL = "http://127.0.0.1:4000/#secret";
const OFFICE = "http://127.0.0.1:5000/office#token";

test.each([
  "http://127.0.0.1:4001/",
  "http://127.0.0.1:40000/",
  "http://localhost:4000/",
  "https://127.0.0.1:4000/",
  "http://127.0.0.1:4000@example.com/",
  "http://name@127.0.0.1:4000/",
  "file:///dropped.html",
  "javascript:void 0",
  "about:blank",
  "",
])("a terminal's window neither goes to, opens nor loads %j", (url) => {
  expect([mayNavigate(url, [TILL]), mayOpenWindow(url, TILL, [TILL]), mayRequest(url, [TILL])]).not.toContain(true);
});

test.each(["data:text/html,x", "blob:http://127.0.0.1:4000/1"])(
  "%s may be loaded, but never becomes the page",
  (url) => {
    expect([mayRequest(url, [TILL]), mayNavigate(url, [TILL, url])]).toEqual([true, false]);
  },
);

test("a terminal opens its customer display, and no other window", () => {
  expect(mayOpenWindow("http://127.0.0.1:4000/display#secret", TILL, [TILL])).toBe(true);
  expect(mayOpenWindow(TILL, TILL, [TILL])).toBe(false);
  expect(mayOpenWindow("http://127.0.0.1:4000/display/../", TILL, [TILL])).toBe(false);
  expect(mayOpenWindow("http://127.0.0.1:4000/display", "data:text/html,x", [TILL])).toBe(false);
});

test("the demo's window moves among the demo's pages, and before the service is ready nowhere", () => {
  expect(mayNavigate("http://127.0.0.1:5000/cards?page=2", [TILL, OFFICE])).toBe(true);
  expect(mayOpenWindow(OFFICE, TILL, [TILL, OFFICE])).toBe(true);
  expect(mayNavigate(TILL, [])).toBe(false);
});

test("the reason in a notice stays text", () => {
  const page = decodeURIComponent(noticeUrl("<script>&#\ud800", "de-CH"));
  expect(page).toContain("Taptill kann nicht starten");
  expect(page).toContain("&#60;script&#62;&#38;#\ufffd</blockquote>");
});
