import { Button, Notice, phrase, useLocale } from "@taptill/ui-kit";
import { Component, type ReactNode, Suspense, useEffect } from "react";
import { AccountPage } from "../admin/account-page.tsx";
import { queries } from "../api/client.ts";
import { useOffice } from "../api/office.ts";
import { explain } from "../api/refusals.ts";
import { PlainHttpNotice } from "../set-up/network.tsx";
import { FirstEdition } from "../set-up/new-edition.tsx";
import { useAddress } from "./address.ts";
import { GROUPS } from "./pages.ts";
import { Sidebar } from "./sidebar.tsx";

function Failure({ error, onRetry }: { readonly error: unknown; readonly onRetry: () => void }): ReactNode {
  const locale = useLocale();
  return (
    <div className="page">
      <Notice tone="bad" title={explain(locale, error)} />
      <div>
        <Button onClick={onRetry}>{locale.say(phrase("Try again"))}</Button>
      </div>
    </div>
  );
}

class Boundary extends Component<{ readonly children: ReactNode }, { error: unknown }> {
  override state: { error: unknown } = { error: null };

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  /** A query that has failed would otherwise fail again at once, without asking. */
  #forgetFailures(): void {
    queries.removeQueries({ predicate: ({ state }) => state.status === "error" && state.data === undefined });
  }

  override componentWillUnmount(): void {
    this.#forgetFailures();
  }

  override render(): ReactNode {
    if (this.state.error === null) return this.props.children;
    const retry = (): void => {
      this.#forgetFailures();
      this.setState({ error: null });
    };
    return <Failure error={this.state.error} onRetry={retry} />;
  }
}

function CurrentPage({ page, subject }: { readonly page: string; readonly subject: string | undefined }): ReactNode {
  const { edition } = useOffice();
  if (page === "account") return <AccountPage />;
  if (edition === null) return <FirstEdition />;
  const pages = GROUPS.flatMap(([, entries]) => entries);
  const { List, One } = pages.find(({ name }) => name === page) ?? pages[0] ?? {};
  return One && subject ? <One subject={subject} /> : List && <List />;
}

/** `error` is why the backend's last regular call failed. */
export function Shell({ error }: { readonly error: unknown }): ReactNode {
  const locale = useLocale();
  const { page, subject } = useAddress();
  const current = page || "dashboard";
  const address = subject ? `${current}/${subject}` : current;
  useEffect(() => {
    scrollTo(0, 0);
  }, [address]);
  return (
    <div className="office">
      <Sidebar current={current} />
      <main key={address} data-address={address}>
        {Boolean(error) && (
          <div className="stale">
            <Notice tone="bad" title={explain(locale, error)}>
              {locale.say(phrase("The figures below may be out of date."))}
            </Notice>
          </div>
        )}
        <PlainHttpNotice />
        <Boundary>
          <Suspense fallback={<div className="page loading" aria-busy />}>
            <CurrentPage page={current} subject={subject} />
          </Suspense>
        </Boundary>
      </main>
    </div>
  );
}
