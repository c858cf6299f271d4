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

const MAY_HOLD = phrase(
  "Terminals that may hold unsynced sales",
  "Terminal yang mungkin menyimpan penjualan belum tersinkron",
  "Terminals mit vielleicht nicht synchronisierten Verkäufen",
);

const DOUBTS: Readonly<Record<Standing["mayHoldSales"][number]["doubt"], Phrase>> = {
  backlog: phrase(
    "It had more to upload when it last called.",
    "Masih ada yang harus diunggah saat terakhir menghubungi.",
    "Es hatte beim letzten Kontakt noch mehr hochzuladen.",
  ),
  silent: phrase(
    "It may have sold since it last synced.",
    "Mungkin menjual sejak sinkronisasi terakhir.",
    "Es kann seit der letzten Synchronisierung verkauft haben.",
  ),
  never_synced: phrase(
    "It has never finished a sync.",
    "Belum pernah selesai sinkron.",
    "Es hat nie eine Synchronisierung abgeschlossen.",
  ),
  not_since_closing: phrase(
    "It has not synced since the closing.",
    "Belum sinkron sejak penutupan.",
    "Es hat seit dem Abschluss nicht synchronisiert.",
  ),
  lost: phrase(
    "It is lost. Its sales are known only from cards that were tapped again.",
    "Hilang. Penjualannya hanya diketahui dari kartu yang ditempel lagi.",
    "Es ist verloren. Seine Verkäufe sind nur aus erneut aufgelegten Karten bekannt.",
  ),
  revoked: phrase(
    "It is revoked, and cannot upload what it may hold.",
    "Sudah dicabut, dan tidak bisa mengunggah isinya.",
    "Es ist widerrufen und kann nichts mehr hochladen.",
  ),
  third_party: phrase(
    "A third party's terminal does not report its backlog.",
    "Terminal pihak ketiga tidak melaporkan antreannya.",
    "Ein Fremdterminal meldet seinen Rückstand nicht.",
  ),
};

function Remaining({ standing }: { readonly standing: Standing }): ReactNode {
  const { money } = useLocale();
  const { accounts } = useData("getTrialBalance", {}, "live");
  const onCards = accounts.find(({ account }) => account === "customer")?.balance ?? 0;
  const points = [
    [
      "review",
      phrase("Open review items", "Butir tinjauan terbuka", "Offene Prüfpunkte"),
      Object.values(standing.openReviewItems).reduce((sum, open) => sum + open, 0),
    ],
    [
      "terminals",
      phrase("Unfinished transactions", "Transaksi belum selesai", "Unfertige Transaktionen"),
      standing.unsettledTransactions,
    ],
    ["cash", phrase("Open shifts", "Sif yang masih buka", "Offene Schichten"), standing.openShifts],
    [
      "refunds",
      phrase("Refunds not paid", "Pencairan belum dibayar", "Unbezahlte Auszahlungen"),
      standing.waitingRefunds + standing.payableRefunds,
    ],
    [
      "settlement",
      phrase("Merchants not settled", "Pedagang belum dilunasi", "Nicht abgerechnete Händler"),
      accounts.filter(({ account, balance }) => account === "merchant" && balance !== 0).length,
    ],
    ["cards", WORDS.onCards, onCards],
  ] as const;
  return (
    <Section
      title={phrase("Before the figures are final", "Sebelum angka menjadi final", "Bevor die Zahlen endgültig sind")}
      intro={phrase(
        "All of this can be finished after closing too.",
        "Semua ini juga bisa diselesaikan setelah penutupan.",
        "All das lässt sich auch nach dem Abschluss erledigen.",
      )}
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
    "Penutupan menghentikan penjualan baru di tiap terminal sejak sinkronisasi berikutnya. Yang sudah terjual tetap tersinkron dan dibukukan.",
    "Der Abschluss stoppt neue Verkäufe an jedem Terminal ab seiner nächsten Synchronisierung. Was verkauft ist, wird weiter synchronisiert und gebucht.",
  );
  const close = form({
    title: phrase("Close edition", "Tutup edisi", "Ausgabe abschließen"),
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
        toggle(
          phrase(
            "Close although sales may be missing",
            "Tutup meski penjualan mungkin belum lengkap",
            "Abschließen, obwohl Verkäufe fehlen können",
          ),
          false,
          { required: true },
        ),
      ),
    },
    run: () => office.call("updateEdition", { closed: true }),
  });
  const reopen = form({
    title: phrase("Reopen edition", "Buka lagi edisi", "Ausgabe wieder öffnen"),
    intro: phrase(
      "Terminals sell again from their next sync on.",
      "Terminal menjual lagi sejak sinkronisasi berikutnya.",
      "Die Terminals verkaufen ab ihrer nächsten Synchronisierung wieder.",
    ),
    fields: {},
    run: () => office.call("updateEdition", { closed: false }),
  });
  const closed = office.edition?.closed === true;
  const allIn = closed
    ? phrase(
        "Every till and station has synced since the closing. No sale is missing.",
        "Semua kasir dan loket sudah sinkron sejak penutupan. Tidak ada penjualan yang tertinggal.",
        "Alle Kassen und Stationen haben seit dem Abschluss synchronisiert. Kein Verkauf fehlt.",
      )
    : phrase(
        "Every till and station has synced in the last few minutes.",
        "Semua kasir dan loket sudah sinkron dalam beberapa menit terakhir.",
        "Alle Kassen und Stationen haben in den letzten Minuten synchronisiert.",
      );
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
