import { useCovered } from "@taptill/ui-kit";
import { useEffect, useEffectEvent } from "react";

/** Hears keys wherever the focus is, but not while a dialog is open, and not a key that is held down. */
export function usePageKeys(handle: (event: KeyboardEvent) => void): void {
  const covered = useCovered();
  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    if (!covered && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey) handle(event);
  });
  useEffect(() => {
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, []);
}

export function isTypingInField(event: KeyboardEvent): boolean {
  return event.target instanceof Element && event.target.matches("input:not([type=radio]), select");
}
