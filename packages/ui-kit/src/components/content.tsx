import { CircleCheck, CircleQuestionMark, Info, type LucideIcon, OctagonAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Tone } from "../theme.ts";

const TONE_ICONS: Readonly<Record<Tone, LucideIcon>> = {
  neutral: Info,
  brand: Info,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: OctagonAlert,
  doubt: CircleQuestionMark,
};

interface TonedProps {
  readonly tone?: Tone;
  readonly icon?: LucideIcon;
  readonly children?: ReactNode;
}

export function Badge({ tone = "neutral", icon: Icon, children }: TonedProps): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {Icon && <Icon />}
      {children}
    </span>
  );
}

/** The title says what is the matter, and the children what to do. A bad one is read out as it appears. */
export function Notice({
  tone = "neutral",
  icon,
  title,
  children,
}: TonedProps & { readonly title: string }): ReactNode {
  const Icon = icon ?? TONE_ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === "bad" ? "alert" : undefined}>
      <Icon />
      <div>
        <strong>{title}</strong>
        {children && <div>{children}</div>}
      </div>
    </div>
  );
}

export function Panel({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Empty({
  icon: Icon,
  children,
}: {
  readonly icon: LucideIcon;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon />
      <p>{children}</p>
    </div>
  );
}

interface FactProps {
  readonly label: string;
  readonly strong?: boolean;
  readonly children: ReactNode;
}

/** A label and its value, on one line. It belongs in a `<dl>`. */
export function Fact({ label, strong = false, children }: FactProps): ReactNode {
  return (
    <div className="fact" data-strong={strong}>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** A T whose bar has become the waves of a tap. */
export function Logo(): ReactNode {
  return (
    <svg className="logo" role="img" aria-label="Taptill" viewBox="0 0 32 32">
      <rect width="32" height="32" rx="9" fill="#3b3ff0" />
      <g fill="none" stroke="#fff" strokeWidth="3" strokeLinecap="round">
        <path d="M6.5 11a15 15 0 0 1 19 0M10.5 16a8.5 8.5 0 0 1 11 0M16 15v10.5" />
      </g>
    </svg>
  );
}
