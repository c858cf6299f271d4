import { useQuery } from "@tanstack/react-query";
import { Button, Logo, Notice, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { request, signIn } from "../api/client.ts";
import { explain } from "../api/refusals.ts";
import { type Field, newPassword, text } from "../forms/fields.tsx";
import { type Fields, useForm } from "../forms/use-form.tsx";
import { replaceFragment } from "../shell/address.ts";
import { LanguageChoice } from "../shell/preferences.tsx";
import { WORDS } from "../words.ts";

const SIGN_IN = phrase("Sign in");
const WELCOME = phrase("Welcome to Taptill");

function username(): Field<string> {
  return text(WORDS.username, "", { input: { autoComplete: "username" } });
}

function Frame({ title, children }: { readonly title: Phrase; readonly children: ReactNode }): ReactNode {
  const { say } = useLocale();
  return (
    <main className="entry">
      <div className="entry-card panel">
        <Logo />
        <h1>{say(title)}</h1>
        {children}
      </div>
      <LanguageChoice />
    </main>
  );
}

interface EntranceProps {
  readonly path: string;
  readonly fields: Fields;
  readonly secret?: string;
  readonly submit: Phrase;
}

function Entrance({ path, fields, secret, submit: label }: EntranceProps): ReactNode {
  const { say } = useLocale();
  const { controls, busy, submit } = useForm(fields, async ({ again: _, ...values }) => {
    signIn((await request<{ token: string }>("POST", path, { ...values, secret })).token, "session");
    if (secret !== undefined) replaceFragment("/");
  });
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      {controls}
      <Button type="submit" variant="primary" large aria-busy={busy}>
        {say(label)}
      </Button>
    </form>
  );
}

export function SignIn(): ReactNode {
  const { say } = useLocale();
  const { data, error } = useQuery({
    queryKey: ["setup"],
    queryFn: () => request<{ needed: boolean }>("GET", "/api/setup"),
  });
  if (data === undefined) return <Waiting error={error} />;
  if (data.needed) {
    return (
      <Frame title={WELCOME}>
        <Notice tone="brand" title={say(phrase("There is no admin yet"))}>
          {say(phrase("Open the set-up link that “taptill backend” printed when it started."))}
        </Notice>
      </Frame>
    );
  }
  const password = text(phrase("Password"), "", {
    input: { type: "password", autoComplete: "current-password", maxLength: 200 },
  });
  return (
    <Frame title={phrase("Back office")}>
      <Entrance path="/api/login" fields={{ username: username(), password }} submit={SIGN_IN} />
      <p className="soft">
        {say(
          phrase(
            "Forgotten your password? An admin can send you a link. The last admin runs “taptill backend --recover”.",
          ),
        )}
      </p>
    </Frame>
  );
}

export function SetUp({ secret }: { readonly secret: string }): ReactNode {
  const { say } = useLocale();
  return (
    <Frame title={WELCOME}>
      <p className="soft">{say(phrase("Create the first admin. This link then stops working."))}</p>
      <Entrance
        path="/api/setup"
        secret={secret}
        fields={{ username: username(), ...newPassword() }}
        submit={phrase("Create admin")}
      />
    </Frame>
  );
}

export function ChoosePassword({ secret }: { readonly secret: string }): ReactNode {
  return (
    <Frame title={phrase("Choose your password")}>
      <Entrance path="/api/password" secret={secret} fields={newPassword()} submit={SIGN_IN} />
    </Frame>
  );
}

export function Waiting({ error }: { readonly error: unknown }): ReactNode {
  const locale = useLocale();
  return (
    <main className="entry" aria-busy={!error}>
      {error ? <Notice tone="bad" title={explain(locale, error)} /> : <Logo />}
    </main>
  );
}
