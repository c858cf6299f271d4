import { catalogues } from "virtual:catalogues";
import { useQuery } from "@tanstack/react-query";
import type { SessionView } from "@taptill/contract/office";
import { DialogHost, LocaleProvider, useTheme } from "@taptill/ui-kit";
import { type ReactNode, useEffect, useMemo } from "react";
import { credential, request, signIn } from "./api/client.ts";
import { createOffice, LIVE_MS, OfficeContext } from "./api/office.ts";
import { useStored } from "./api/stored.ts";
import { ChoosePassword, SetUp, SignIn, Waiting } from "./entry/entry.tsx";
import { FormHost } from "./forms/form-host.tsx";
import { replaceFragment, useAddress, useFragment } from "./shell/address.ts";
import { usePreferences } from "./shell/preferences.tsx";
import { Shell } from "./shell/shell.tsx";

/** With no edition there is no amount to show. ISO 4217 keeps XXX for that. */
const NO_EDITION = {
  currency: { code: "XXX", decimals: 0 },
  timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
};

function SignedIn({ token }: { readonly token: string }): ReactNode {
  const { language } = usePreferences();
  const { editionId } = useAddress();
  const { data: session, error } = useQuery({
    queryKey: ["session", token],
    queryFn: () => request<SessionView>("GET", "/api/session"),
    refetchInterval: LIVE_MS,
  });
  const office = useMemo(() => {
    if (session === undefined) return null;
    const { editions } = session;
    const edition =
      editions.find(({ id }) => id === editionId) ?? editions.findLast(({ closed }) => !closed) ?? editions.at(-1);
    return createOffice(session, edition ?? null);
  }, [session, editionId]);

  // An address with no edition would follow the newest one, which another admin can create at any moment.
  const shownId = office?.edition?.id;
  useEffect(() => {
    if (shownId !== undefined && !editionId) replaceFragment(`/${shownId}/`);
  }, [shownId, editionId]);

  if (office === null) return <Waiting error={error} />;
  const { currency, timeZone } = office.edition ?? NO_EDITION;
  return (
    <LocaleProvider catalogues={catalogues} language={language} currency={currency} timeZone={timeZone}>
      <OfficeContext value={office}>
        <DialogHost key={shownId}>
          <FormHost>
            <Shell error={error} />
          </FormHost>
        </DialogHost>
      </OfficeContext>
    </LocaleProvider>
  );
}

export function App(): ReactNode {
  const { language, theme } = usePreferences();
  const token = useStored(credential);
  const [, link, secret = ""] = /^(token|setup|password)=([\w.-]+)$/.exec(useFragment()) ?? [];
  useTheme(theme);
  useEffect(() => {
    if (link !== "token") return;
    signIn(secret, "admin");
    replaceFragment("/");
  }, [link, secret]);

  return (
    <LocaleProvider catalogues={catalogues} language={language} {...NO_EDITION}>
      {link === "setup" && <SetUp secret={secret} />}
      {link === "password" && <ChoosePassword secret={secret} />}
      {link === undefined && (token === null ? <SignIn /> : <SignedIn key={token} token={token} />)}
    </LocaleProvider>
  );
}
