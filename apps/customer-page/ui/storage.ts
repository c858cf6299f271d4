type Store = "localStorage" | "sessionStorage";
type Key = "language" | "link";

// A browser may refuse storage altogether. The page then works on, and only remembers less.

export function recall(store: Store, key: Key): string | null {
  try {
    return window[store].getItem(`taptill.customer.1.${key}`);
  } catch {
    return null;
  }
}

/** Null forgets it. */
export function remember(store: Store, key: Key, value: string | null): void {
  try {
    if (value === null) window[store].removeItem(`taptill.customer.1.${key}`);
    else window[store].setItem(`taptill.customer.1.${key}`, value);
  } catch {
    return;
  }
}
