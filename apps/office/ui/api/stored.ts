import { useSyncExternalStore } from "react";

const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  // Another tab signs out, or changes the language.
  addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    removeEventListener("storage", listener);
  };
}

/** A text that this browser keeps. */
export interface Stored {
  get(): string | null;
  set(value: string | null): void;
}

export function stored(name: string, storage: Storage = localStorage): Stored {
  const key = `taptill.office.v1.${name}`;
  return {
    get: () => storage.getItem(key),
    set(value): void {
      if (value === null) storage.removeItem(key);
      else storage.setItem(key, value);
      for (const listener of listeners) listener();
    },
  };
}

export function useStored({ get }: Pick<Stored, "get">): string | null {
  return useSyncExternalStore(subscribe, get);
}
