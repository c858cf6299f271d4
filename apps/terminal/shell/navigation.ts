export const DISPLAY_PATH = "/display";

/** Null for anything but plain HTTP. A `blob:` address has its maker's origin, and is still no page of ours. */
function originOf(url: string): string | null {
  const parsed = URL.parse(url);
  return parsed?.protocol === "http:" && parsed.username === "" ? parsed.origin : null;
}

/** `pages` are the addresses that the window was given: one in a terminal, several in the demo. */
export function mayNavigate(url: string, pages: readonly string[]): boolean {
  const origin = originOf(url);
  return origin !== null && pages.some((page) => originOf(page) === origin);
}

/** What a page holds in memory never touches the network. */
export function mayRequest(url: string, pages: readonly string[]): boolean {
  return url.startsWith("data:") || url.startsWith("blob:") || mayNavigate(url, pages);
}

/** A terminal may open its customer display. The demo may also open its other pages, such as the back office. */
export function mayOpenWindow(url: string, opener: string, pages: readonly string[]): boolean {
  if (!mayNavigate(url, pages) || !mayNavigate(opener, pages)) return false;
  return originOf(url) !== originOf(opener) || new URL(url).pathname === DISPLAY_PATH;
}
