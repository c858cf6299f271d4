import { useQuery } from "@tanstack/react-query";
import { IconButton, Logo, phrase, useLocale } from "@taptill/ui-kit";
import { CircleUser, Menu, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { LIVE_MS, useOffice } from "../api/office.ts";
import { useForms } from "../forms/form-host.tsx";
import { NEW_EDITION, useNewEditionForm } from "../set-up/new-edition.tsx";
import { LOGIN_ROLE_NAMES, WORDS } from "../words.ts";
import { useHref } from "./address.ts";
import { GROUPS } from "./pages.ts";
import { type PageName, TITLES } from "./titles.ts";

function EditionChoice(): ReactNode {
  const { say } = useLocale();
  const { session, edition, can } = useOffice();
  const { ask } = useForms();
  const newEdition = useNewEditionForm();
  if (edition === null) return null;
  return (
    <div className="edition-choice">
      <select
        aria-label={say(WORDS.edition)}
        value={edition.id}
        onChange={(event) => location.assign(`#/${event.target.value}/`)}
      >
        {session.editions.map(({ id, name, closed }) => (
          <option key={id} value={id}>
            {closed ? `${name} (${say(WORDS.closed)})` : name}
          </option>
        ))}
      </select>
      {can("createEdition") && <IconButton icon={Plus} label={say(NEW_EDITION)} onClick={() => ask(newEdition)} />}
    </div>
  );
}

/** How much waits on each page. */
function useCounts(): Partial<Record<PageName, number>> {
  const { call, can, edition } = useOffice();
  const { data } = useQuery({
    // The key under which the pages read it too.
    queryKey: [edition?.id, "getStanding", "{}"],
    queryFn: () => call("getStanding", {}),
    enabled: edition !== null && can("getStanding"),
    refetchInterval: LIVE_MS,
  });
  if (data === undefined) return {};
  return {
    review: Object.values(data.openReviewItems).reduce((sum, count) => sum + count, 0),
    refunds: data.payableRefunds,
    terminals: edition?.closed ? 0 : data.silentTerminals.length,
  };
}

export function Sidebar({ current }: { readonly current: string }): ReactNode {
  const { say } = useLocale();
  const { session, edition, can } = useOffice();
  const href = useHref();
  const counts = useCounts();
  const [open, setOpen] = useState(false);
  const link = (name: PageName): object => ({
    href: href(name),
    "aria-current": name === current && "page",
    onClick: () => setOpen(false),
  });
  const groups = GROUPS.map(([title, pages]) => ({
    title: say(title),
    pages: pages.filter(({ needs }) => edition !== null && can(needs)),
  }));
  return (
    <aside className="sidebar" data-open={open}>
      <div className="brand">
        <Logo />
        <EditionChoice />
        <IconButton
          className="menu"
          icon={Menu}
          label={say(phrase("Menu"))}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        />
      </div>
      <nav>
        {groups
          .filter(({ pages }) => pages.length > 0)
          .map(({ title, pages }) => (
            <div key={title}>
              <p>{title}</p>
              {pages.map(({ name, icon: Icon }) => (
                <a key={name} {...link(name)}>
                  <Icon />
                  {say(TITLES[name])}
                  {Boolean(counts[name]) && <span className="count">{counts[name]}</span>}
                </a>
              ))}
            </div>
          ))}
        <a className="account" title={say(TITLES.account)} {...link("account")}>
          <CircleUser />
          <span>{session.name}</span>
          <small>{say(LOGIN_ROLE_NAMES[session.role])}</small>
        </a>
      </nav>
    </aside>
  );
}
