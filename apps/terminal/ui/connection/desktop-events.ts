import type { DesktopEvents } from "../../contract/desktop.ts";

/** Also true in the window of `taptill terminal` and of the demo. */
export const IN_ELECTRON = navigator.userAgent.includes(" Electron/");

/** Gives the function that stops listening. */
export function hearDesktop<Name extends keyof DesktopEvents>(
  name: Name,
  listener: (detail: DesktopEvents[Name]) => void,
): () => void {
  const hear = (event: Event): void => listener((event as CustomEvent<DesktopEvents[Name]>).detail);
  window.addEventListener(name, hear);
  return () => window.removeEventListener(name, hear);
}
