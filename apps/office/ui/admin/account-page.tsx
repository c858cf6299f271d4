import { Button, phrase, useLocale } from "@taptill/ui-kit";
import { LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { forgetCredential } from "../api/client.ts";
import { useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { newPassword, text } from "../forms/fields.tsx";
import { form, useForms } from "../forms/form-host.tsx";
import { Facts, Page, Section } from "../parts/layout.tsx";
import { replaceFragment } from "../shell/address.ts";
import { LanguageChoice, ThemeChoice } from "../shell/preferences.tsx";
import { TITLES } from "../shell/titles.ts";
import { LOGIN_ROLE_NAMES, WORDS } from "../words.ts";

export function AccountPage(): ReactNode {
  const { say } = useLocale();
  const { session, call } = useOffice();
  const { attempt } = useForms();
  const change = form({
    title: phrase("Change password"),
    intro: phrase("This signs you out everywhere else."),
    fields: {
      currentPassword: text(phrase("Current password"), "", {
        input: { type: "password", autoComplete: "current-password", maxLength: 200 },
      }),
      ...newPassword(),
    },
    run: ({ currentPassword, password }) => call("changePassword", { currentPassword, password }),
  });
  function leave(): void {
    forgetCredential();
    replaceFragment("/");
  }
  const signOut = (
    <Button icon={LogOut} onClick={() => attempt(call("logOut", {}).finally(leave))}>
      {say(phrase("Sign out"))}
    </Button>
  );
  return (
    <Page title={TITLES.account} actions={signOut}>
      <div className="split">
        <Section
          title={phrase("Login")}
          actions={session.loginId !== null && <Action needs="changePassword" form={change} />}
        >
          <Facts
            lines={[
              [WORDS.name, session.name],
              [WORDS.role, say(LOGIN_ROLE_NAMES[session.role])],
            ]}
          />
        </Section>
        <Section title={phrase("On this device")}>
          <LanguageChoice />
          <ThemeChoice />
        </Section>
      </div>
    </Page>
  );
}
