import type { ReactNode } from "react";
import { LanguageChoice } from "../settings/language-choice.tsx";

interface WelcomeProps {
  readonly kicker: string;
  readonly title: string;
  readonly lead: string;
  readonly children: ReactNode;
}

/** The frame of the screens before work begins. Each offers the language, for someone who cannot read this one. */
export function Welcome({ kicker, title, lead, children }: WelcomeProps): ReactNode {
  return (
    <main className="welcome">
      <div className="welcome-side">
        <p className="stage-kicker">{kicker}</p>
        <h2>{title}</h2>
        <p>{lead}</p>
        <LanguageChoice />
      </div>
      <div className="welcome-task">{children}</div>
    </main>
  );
}
