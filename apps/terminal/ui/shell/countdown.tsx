import type { ReactNode } from "react";

/** The shrinking bar is itself the timer, so what is seen is what happens, and CSS can hold it for a reader. */
export function Countdown({ seconds, onEnd }: { readonly seconds: number; readonly onEnd: () => void }): ReactNode {
  return <div className="countdown" style={{ animationDuration: `${seconds}s` }} onAnimationEnd={onEnd} />;
}
