import { phrase, useLocale } from "@taptill/ui-kit";
import { KeyRound, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { type InputOf, inUse, nameOf, type OutputOf, type RowOf, useData, useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { choice, named, text, toggle, when } from "../forms/fields.tsx";
import { type Form, form } from "../forms/form-host.tsx";
import { Label, Page, Secret, Section } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { ShownOnce, TOKEN } from "../set-up/terminal-forms.tsx";
import { TITLES } from "../shell/titles.ts";
import { LOGIN_ROLE_NAMES, WORDS } from "../words.ts";

const LINK = phrase("Password link");
const TURNED_OFF = phrase("Turned off");
const ROLES = (["finance", "merchant", "admin"] as const).map((role) => [role, LOGIN_ROLE_NAMES[role]] as const);
const ROLE_HINT = phrase(
  "An admin does everything. Finance sees everything and handles money and the review queue. A merchant sees only their own sales.",
);

type Login = RowOf<"listLogins">;

function PasswordLink({ path, expiresAt }: OutputOf<"createPasswordLink">): ReactNode {
  const { say, dateTime } = useLocale();
  return (
    <ShownOnce>
      <p>
        {say(phrase("Send this to the person, who then chooses a password. It works once, until {time}."), {
          time: dateTime(expiresAt),
        })}
      </p>
      <Secret label={LINK} value={location.origin + path} />
    </ShownOnce>
  );
}

function Logins(): ReactNode {
  const { say, dateTime } = useLocale();
  const { call, session, edition } = useOffice();
  const logins = useData("listLogins", {});
  const merchants = named(inUse(useData("listMerchants", {})));
  const title = phrase("People");

  function formOf(row?: Login): Form {
    // The login's merchant may be archived, or belong to another edition.
    const own =
      row?.merchantId && !merchants.some(([id]) => id === row.merchantId)
        ? [[row.merchantId, row.merchantName ?? ""] as const]
        : [];
    return form({
      title: row?.username ?? phrase("Add login"),
      submit: row ? WORDS.save : WORDS.add,
      fields: {
        username: when(() => !row, text(WORDS.username)),
        role: choice(WORDS.role, ROLES, row?.role, { hint: ROLE_HINT }),
        editionId: when(
          ({ role }) => role === "finance",
          choice<number | null>(
            WORDS.edition,
            [...named(session.editions), [null, WORDS.all]],
            row?.role === "finance" ? row.editionId : edition?.id,
          ),
        ),
        merchantId: when(
          ({ role }) => role === "merchant",
          choice(WORDS.merchant, [...own, ...merchants], row?.merchantId ?? undefined),
        ),
        disabled: when(() => row !== undefined, toggle(TURNED_OFF, row?.disabled ?? false)),
      },
      async run({ username = "", role, editionId = null, merchantId = 0, disabled }) {
        const reach: InputOf<"createLogin">["reach"] =
          role === "merchant" ? { role, merchantId } : role === "finance" ? { role, editionId } : { role };
        if (row) return call("updateLogin", { id: row.id, reach, disabled });
        return <PasswordLink {...(await call("createLogin", { username, reach })).link} />;
      },
    });
  }
  const linkForm = ({ username }: Login): Form =>
    form({
      title: LINK,
      intro: say(phrase("Lets {username} choose a new password. The old one works until then."), { username }),
      submit: phrase("Make link"),
      fields: {},
      run: async () => <PasswordLink {...(await call("createPasswordLink", { username }))} />,
    });

  return (
    <Section title={title} actions={<Action needs="createLogin" icon={Plus} variant="primary" form={formOf()} />}>
      <Table
        label={title}
        rows={logins}
        empty={phrase("Add a login for each person, so that the record shows who did what.")}
        columns={[
          { title: WORDS.username, cell: ({ username }) => <strong>{username}</strong> },
          {
            title: WORDS.role,
            cell: ({ role, merchantName }) => [say(LOGIN_ROLE_NAMES[role]), merchantName].filter(Boolean).join(": "),
          },
          { title: WORDS.edition, cell: ({ editionId }) => nameOf(session.editions, editionId) || say(WORDS.all) },
          {
            title: phrase("Last signed in"),
            cell: ({ lastLoginAt, disabled }) =>
              disabled ? (
                <Label of={[TURNED_OFF, "neutral"]} />
              ) : lastLoginAt === null ? (
                say(WORDS.never)
              ) : (
                dateTime(lastLoginAt)
              ),
          },
          {
            cell: (row) => (
              <>
                {!row.disabled && <Action needs="createPasswordLink" variant="quiet" form={linkForm(row)} />}
                <Action needs="updateLogin" variant="quiet" label={WORDS.edit} form={formOf(row)} />
              </>
            ),
          },
        ]}
      />
    </Section>
  );
}

function Tokens(): ReactNode {
  const { dateTime } = useLocale();
  const { call } = useOffice();
  const title = phrase("API tokens");
  const intro = phrase("For scripts. A token may do all that an admin may, in every edition, until it is revoked.");
  const create = form({
    title: phrase("Make token"),
    intro,
    fields: { name: text(WORDS.name) },
    run: async (values) => (
      <ShownOnce>
        <Secret label={TOKEN} value={(await call("createAdminToken", values)).token} />
      </ShownOnce>
    ),
  });
  const revokeForm = ({ id, name }: RowOf<"listAdminTokens">): Form =>
    form({ title: WORDS.revoke, intro: name, danger: true, fields: {}, run: () => call("revokeAdminToken", { id }) });
  return (
    <Section title={title} intro={intro} actions={<Action needs="createAdminToken" icon={KeyRound} form={create} />}>
      <Table
        label={title}
        rows={useData("listAdminTokens", {})}
        columns={[
          { title: WORDS.name, cell: ({ name }) => <strong>{name}</strong> },
          { title: phrase("Made"), cell: ({ createdAt }) => dateTime(createdAt) },
          {
            title: WORDS.status,
            cell: ({ revokedAt }) => (
              <Label of={revokedAt === null ? [WORDS.active, "good"] : [WORDS.revoked, "neutral"]} />
            ),
          },
          {
            cell: (token) =>
              token.revokedAt === null && <Action needs="revokeAdminToken" variant="quiet" form={revokeForm(token)} />,
          },
        ]}
      />
    </Section>
  );
}

export function LoginsPage(): ReactNode {
  return (
    <Page title={TITLES.logins}>
      <Logins />
      <Tokens />
    </Page>
  );
}
