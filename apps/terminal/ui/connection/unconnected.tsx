import { Button, Logo, phrase, useLocale } from "@taptill/ui-kit";
import { Component, type ReactNode } from "react";

const RELOAD = phrase("Reload");

const TEXTS = {
  connecting: { title: phrase("Starting…"), advice: null },
  lost: {
    title: phrase("Reconnecting…"),
    advice: phrase("Nothing is lost. Hand over nothing until the screen is back. If this stays, start Taptill again."),
  },
  crashed: {
    title: phrase("This screen had a fault"),
    advice: phrase("Nothing is lost. Reloading shows where things stand."),
  },
  denied: {
    title: phrase("This window has no access"),
    advice: phrase("Open the full address that Taptill printed when it started. It changes with every start."),
  },
};

export function Unconnected({ state }: { readonly state: keyof typeof TEXTS }): ReactNode {
  const { say } = useLocale();
  const { title, advice } = TEXTS[state];
  return (
    <main className="unconnected" aria-live="polite">
      <Logo />
      <h1>{say(title)}</h1>
      {advice && <p>{say(advice)}</p>}
      {state === "crashed" && (
        <Button large variant="primary" onClick={() => location.reload()}>
          {say(RELOAD)}
        </Button>
      )}
    </main>
  );
}

/** A fault while drawing would otherwise leave a blank window, on a terminal that may have no keyboard. */
export class CrashGuard extends Component<{ readonly children: ReactNode }, { crashed: boolean }> {
  override state = { crashed: false };

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true };
  }

  override render(): ReactNode {
    return this.state.crashed ? <Unconnected state="crashed" /> : this.props.children;
  }
}
