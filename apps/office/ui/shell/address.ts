import { useSyncExternalStore } from "react";
import { useOffice } from "../api/office.ts";

function subscribe(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

export function useFragment(): string {
  return useSyncExternalStore(subscribe, () => location.hash.slice(1));
}

/** Leaves no entry in the history, where a link's secret would stay. */
export function replaceFragment(fragment: string): void {
  location.replace(`#${fragment}`);
}

/** `#/3/cards/000700000001` is edition 3, the page "cards", and one card on it. */
export function useAddress(): { editionId: number; page: string; subject: string | undefined } {
  const [, editionId, page = "", subject] = useFragment().split("/");
  return { editionId: Number(editionId), page, subject };
}

export function useHref(): (page: string, subject?: string | number) => string {
  const { edition } = useOffice();
  return (page, subject) => `#/${edition?.id ?? 0}/${page}${subject === undefined ? "" : `/${subject}`}`;
}
