import { useQuery } from "@tanstack/react-query";
import { receiptOf } from "@taptill/contract/office";
import { Badge, Button, Fact, type Phrase, phrase, type Tone, useLocale } from "@taptill/ui-kit";
import { ArrowLeft, Check, Copy, type LucideIcon } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useOffice } from "../api/office.ts";
import { useHref } from "../shell/address.ts";
import { spell, type Text } from "./text.ts";

interface BlockProps {
  readonly title: Text;
  readonly intro?: Text | undefined;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

interface PageProps extends BlockProps {
  readonly badge?: ReactNode;
  readonly back?: readonly [page: string, title: Text] | undefined;
}

export function Page({ title, intro, actions, badge, back, children }: PageProps): ReactNode {
  const locale = useLocale();
  const href = useHref();
  const heading = spell(locale, title);
  useEffect(() => {
    document.title = `${heading} · Taptill`;
  }, [heading]);
  return (
    <div className="page">
      <header className="page-head">
        <div>
          {back && (
            <a className="back" href={href(back[0])}>
              <ArrowLeft />
              {spell(locale, back[1])}
            </a>
          )}
          <div className="cluster">
            <h1>{heading}</h1>
            {badge}
          </div>
          {intro && <p className="soft">{spell(locale, intro)}</p>}
        </div>
        <div className="cluster page-actions">{actions}</div>
      </header>
      {children}
    </div>
  );
}

export function Section({ title, intro, actions, children }: BlockProps): ReactNode {
  const locale = useLocale();
  return (
    <section className="panel" aria-label={spell(locale, title)}>
      <header className="section-head">
        <div>
          <h2>{spell(locale, title)}</h2>
          {intro && <p className="soft">{spell(locale, intro)}</p>}
        </div>
        {actions && <div className="cluster">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

type Figure = readonly [label: Text, value: string, note?: Text | undefined];

export function Figures({ figures }: { readonly figures: readonly Figure[] }): ReactNode {
  const locale = useLocale();
  return (
    <dl className="figures">
      {figures.map(([label, value, note]) => (
        <div className="panel" key={spell(locale, label)}>
          <dt>{spell(locale, label)}</dt>
          <dd className="figure">{value}</dd>
          {note && <dd className="soft">{spell(locale, note)}</dd>}
        </div>
      ))}
    </dl>
  );
}

export type FactLine = readonly [label: Text, value: ReactNode];

/** A line with no value is left out. */
export function Facts({ lines }: { readonly lines: readonly FactLine[] }): ReactNode {
  const locale = useLocale();
  return (
    <dl className="facts">
      {lines
        .filter(([, value]) => value || value === 0)
        .map(([label, value]) => (
          <Fact key={spell(locale, label)} label={spell(locale, label)}>
            {value}
          </Fact>
        ))}
    </dl>
  );
}

export function Label({ of: [text, tone] }: { readonly of: readonly [Text, Tone] }): ReactNode {
  return <Badge tone={tone}>{spell(useLocale(), text)}</Badge>;
}

export function CardLink({ cardId }: { readonly cardId: string }): ReactNode {
  return (
    <a className="code" href={useHref()("cards", cardId)}>
      {cardId}
    </a>
  );
}

interface TransactionLinkProps {
  readonly id: number;
  /** Null where it has none. Left out, it is looked up. */
  readonly receipt?: string | null;
}

/** A terminal's transaction goes by the number on its receipt. Only one made in the backend goes by its id. */
export function TransactionLink({ id, receipt }: TransactionLinkProps): ReactNode {
  const { call, edition } = useOffice();
  const { data } = useQuery({
    queryKey: [edition?.id, "receiptOf", id],
    queryFn: async () => receiptOf(await call("getTransaction", { transactionId: id })),
    enabled: receipt === undefined,
  });
  return (
    <a className="unbroken" href={useHref()("sales", id)}>
      {receipt ?? data ?? `#${id}`}
    </a>
  );
}

interface LinkRowProps {
  readonly icon: LucideIcon;
  readonly tone: Tone;
  readonly page: string;
  readonly title: Text;
  readonly note?: Text | undefined;
  readonly children?: ReactNode;
}

/** One line of a list of things to do, which leads to where they are done. */
export function LinkRow({ icon: Icon, tone, page, title, note, children }: LinkRowProps): ReactNode {
  const locale = useLocale();
  return (
    <li>
      <a className="link-row" data-tone={tone} href={useHref()(page)}>
        <span className="link-row-icon">
          <Icon />
        </span>
        <span>
          <strong>{spell(locale, title)}</strong>
          {note && <span className="soft">{spell(locale, note)}</span>}
        </span>
        {children}
      </a>
    </li>
  );
}

/** Something that is shown once, to be copied. */
export function Secret({ label, value }: { readonly label: Phrase; readonly value: string }): ReactNode {
  const { say } = useLocale();
  const shown = useRef<HTMLOutputElement>(null);
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    if (shown.current) getSelection()?.selectAllChildren(shown.current);
    // A page that comes over plain HTTP has no clipboard but the old one.
    const written = await navigator.clipboard?.writeText(value).then(
      () => true,
      () => false,
    );
    setCopied(written || document.execCommand("copy"));
  }
  return (
    <div className="secret">
      <span className="soft">{say(label)}</span>
      <output className="code" aria-label={say(label)} ref={shown}>
        {value}
      </output>
      <Button icon={copied ? Check : Copy} onClick={copy}>
        {say(copied ? phrase("Copied") : phrase("Copy"))}
      </Button>
    </div>
  );
}
