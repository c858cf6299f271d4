import { useLayoutEffect } from "react";

export type Theme = "system" | "light" | "dark";

export function useTheme(theme: Theme): void {
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
}

/** Each colour has one meaning everywhere. `doubt` is an outcome that nobody knows yet. */
export type Tone = "neutral" | "brand" | "good" | "warn" | "bad" | "doubt";
