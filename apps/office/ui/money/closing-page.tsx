import { Notice, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import { CircleAlert, CircleCheck, Flag } from "lucide-react";
import type { ReactNode } from "react";
import { type OutputOf, useData, useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { toggle, when } from "../forms/fields.tsx";
import { form } from "../forms/form-host.tsx";
import { Label, LinkRow, Page, Section } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { ago } from "../parts/text.ts";
import { lostForm } from "../set-up/terminal-forms.tsx";
import { BACKLOG, LAST_SEEN } from "../set-up/terminals-page.tsx";
import { TITLES } from "../shell/titles.ts";
import { WORDS } from "../words.ts";

type Standing = OutputOf<"getStanding">;

const MAY_HOLD = phrase("Terminals that may hold unsynced sales");

const DOUBTS: Readonly<Record<Standing["mayHoldSales"][number]["doubt"], Phrase>> = {
  backlog: phrase("It had more to upload when it last called."),
  silent: phrase("It may have sold since it last synced."),
  never_synced: phrase("It has never finished a sync."),
  not_since_closing: phrase("It has not synced since the closing."),
  lost: phrase("It is lost. Its sales are known only from cards that were tapped again."),
  revoked: phrase("It is revoked, and cannot upload what it may hold."),
  third_party: phrase("A third party's terminal does not report its backlog."),
};

function Remaining({ standing }: { readonly standing: Standing }): ReactNode {
  const { money } = useLocale();
  const { accounts } = useData("getTrialBalance", {}, "live");
  const onCards = accounts.find(({ account }) => account === "customer")?.balance ?? 0;
  const points = [
    [
      "review",
      phrase("Open review items"),
      Object.values(standing.openReviewItems).reduce((sum, open) => sum + open, 0),
    ],
    ["terminals", phrase("Unfinished transactions"), standing.unsettledTransactions],
    ["cash", phrase("Open shifts"), standing.openShifts],
    ["refunds", phrase("Refunds not paid"), standing.waitingRefunds + standing.payableRefunds],
    [
      "settlement",
      phrase("Merchants not settled"),
      accounts.filter(({ account, balance }) => (account === "merchant" || account === "tips") && balance !== 0).length,
    ],
    ["cards", WORDS.onCards, onCards],
  ] as const;
  return (
    <Section
      title={phrase("Before the figures are final")}
      intro={phrase("All of this can be finished after closing too.")}
    >
      <ul className="link-rows two">
        {points.map(([page, title, open]) => (
          <LinkRow
            key={page}
            icon={open === 0 ? CircleCheck : CircleAlert}
            tone={open === 0 ? "good" : "warn"}
            page={page}
            title={title}
          >
            <strong>{page === "cards" ? money(open) : open}</strong>
          </LinkRow>
        ))}
      </ul>
    </Section>
  );
}

export function ClosingPage(): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const office = useOffice();
  const standing = useData("getStanding", {}, "live");
  const { mayHoldSales, closedAt } = standing;
  const effect = phrase(
    "Closing stops new sales at each terminal from its next sync on. What has been sold still syncs and is booked.",
  );
  const close = form({
    title: phrase("Close edition"),
    intro: effect,
    detail: mayHoldSales.map(({ id, name, doubt }) => (
      <Notice key={id} tone="warn" title={name}>
        {say(DOUBTS[doubt])}
      </Notice>
    )),
    danger: true,
    fields: {
      accepted: when(
        () => mayHoldSales.length > 0,
        toggle(phrase("Close although sales may be missing"), false, { required: true }),
      ),
    },
    run: () => office.call("updateEdition", { closed: true }),
  });
  const reopen = form({
    title: phrase("Reopen edition"),
    intro: phrase("Terminals sell again from their next sync on."),
    fields: {},
    run: () => office.call("updateEdition", { closed: false }),
  });
  const closed = office.edition?.closed === true;
  const allIn = closed
    ? phrase("Every till and station has synced since the closing. No sale is missing.")
    : phrase("Every till and station has synced in the last few minutes.");
  return (
    <Page
      title={TITLES.closing}
      intro={effect}
      badge={
        closed && (
          <Label
            of={[[say(WORDS.closed), closedAt && locale.dateTime(closedAt)].filter(Boolean).join(" · "), "warn"]}
          />
        )
      }
      actions={
        closed ? (
          <Action needs="updateEdition" form={reopen} />
        ) : (
          <Action needs="updateEdition" icon={Flag} variant="primary" form={close} />
        )
      }
    >
      <Section title={MAY_HOLD}>
        <Table
          label={MAY_HOLD}
          rows={mayHoldSales}
          icon={CircleCheck}
          empty={allIn}
          columns={[
            { title: WORDS.terminal, cell: ({ name }) => <strong>{name}</strong> },
            { title: WORDS.reason, cell: ({ doubt }) => say(DOUBTS[doubt]) },
            {
              title: LAST_SEEN,
              cell: ({ lastSeenAt }) =>
                lastSeenAt === null ? say(WORDS.never) : ago(locale, office.session.now, lastSeenAt),
            },
            { title: BACKLOG, number: true, cell: ({ backlog }) => backlog ?? "–" },
            {
              cell: (terminal) =>
                terminal.doubt !== "lost" && (
                  <Action needs="declareLost" variant="quiet" form={lostForm(office, terminal)} />
                ),
            },
          ]}
        />
      </Section>
      <Remaining standing={standing} />
    </Page>
  );
}
