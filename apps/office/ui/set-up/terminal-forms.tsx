import { Notice, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import type { Office, RowOf } from "../api/office.ts";
import { choice, reason, text, toggle } from "../forms/fields.tsx";
import { type Form, form } from "../forms/form-host.tsx";
import { Facts, Secret } from "../parts/layout.tsx";
import { WORDS } from "../words.ts";

const DAY_SECONDS = 86_400;

const SHOWN_ONCE = phrase(
  "It is shown this once.",
  "Hanya ditampilkan sekali ini.",
  "Wird nur dieses eine Mal angezeigt.",
);
export const TOKEN = phrase("Token", "Token", "Token");

export function ShownOnce({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <>
      {children}
      <Notice tone="warn" title={useLocale().say(SHOWN_ONCE)} />
    </>
  );
}

function EnrolmentCode({ code, expiresAt }: { readonly code: string; readonly expiresAt: number }): ReactNode {
  const { say, dateTime } = useLocale();
  const isLoopback = ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
  return (
    <ShownOnce>
      <p>
        {say(
          phrase(
            "Start the terminal and type in these two. The code works once, until {time}.",
            "Jalankan terminal dan ketik keduanya. Kode berlaku sekali, sampai {time}.",
            "Starte das Terminal und gib beides ein. Der Code gilt einmal, bis {time}.",
          ),
          { time: dateTime(expiresAt) },
        )}
      </p>
      <Secret label={phrase("Backend address", "Alamat server", "Backend-Adresse")} value={location.origin} />
      {isLoopback && (
        <p className="soft">
          {say(
            phrase(
              "On another computer, use this computer's network address instead.",
              "Di komputer lain, gunakan alamat jaringan komputer ini.",
              "Auf einem anderen Computer gilt stattdessen die Netzadresse dieses Computers.",
            ),
          )}
        </p>
      )}
      <Secret label={phrase("Enrolment code", "Kode pendaftaran", "Anmeldecode")} value={code} />
    </ShownOnce>
  );
}

export function enrolForm({ call }: Office, position: RowOf<"listPositions">): Form {
  return form({
    title: phrase("Enrol terminal", "Daftarkan terminal", "Terminal anmelden"),
    submit: phrase("Make code", "Buat kode", "Code erzeugen"),
    fields: {
      name: text(phrase("Terminal's name", "Nama terminal", "Name des Terminals"), position.name),
      validSeconds: choice(phrase("Valid for", "Berlaku selama", "Gültig für"), [
        [DAY_SECONDS, phrase("One day", "Satu hari", "Einen Tag")],
        [7 * DAY_SECONDS, phrase("One week", "Satu minggu", "Eine Woche")],
        [3600, phrase("One hour", "Satu jam", "Eine Stunde")],
      ]),
    },
    run: async (values) => (
      <EnrolmentCode {...(await call("createEnrolmentCode", { positionId: position.id, ...values }))} />
    ),
  });
}

export function apiClientForm({ call }: Office, positions: readonly RowOf<"listPositions">[]): Form {
  return form({
    title: phrase("Add third-party terminal", "Tambah terminal pihak ketiga", "Fremdterminal hinzufügen"),
    intro: phrase(
      "For another maker's terminal that uploads card events through the API. It gets a token and no card keys.",
      "Untuk terminal buatan pihak lain yang mengunggah peristiwa kartu lewat API. Ia mendapat token, tanpa kunci kartu.",
      "Für ein Terminal eines anderen Herstellers, das Kartenereignisse über die API hochlädt. Es erhält ein Token und keine Kartenschlüssel.",
    ),
    submit: WORDS.add,
    fields: {
      name: text(WORDS.name),
      positionId: choice(
        WORDS.position,
        positions.map(({ id, name }) => [id, name]),
      ),
    },
    async run(values) {
      const { terminalId, token } = await call("createApiClient", values);
      return (
        <ShownOnce>
          <Facts lines={[["terminalId", terminalId]]} />
          <Secret label={TOKEN} value={token} />
        </ShownOnce>
      );
    },
  });
}

type Terminal = Pick<RowOf<"listAssignments">, "id" | "name">;

export function revokeForm({ call }: Office, { id, name }: Terminal): Form {
  return form({
    title: WORDS.revoke,
    intro: phrase(
      "The terminal can no longer sync. Sales that it has not uploaded stay on it, so let it sync first.",
      "Terminal tidak bisa sinkron lagi. Penjualan yang belum diunggah tertinggal di sana, jadi sinkronkan dulu.",
      "Das Terminal kann nicht mehr synchronisieren. Nicht hochgeladene Verkäufe bleiben darauf, lass es also vorher synchronisieren.",
    ),
    detail: <Facts lines={[[WORDS.terminal, name]]} />,
    danger: true,
    fields: { reason: reason() },
    run: (values) => call("revokeAssignment", { assignmentId: id, ...values }),
  });
}

export function lostForm({ call }: Office, { id, name }: Terminal): Form {
  return form({
    title: phrase("Declare lost", "Nyatakan hilang", "Als verloren melden"),
    intro: phrase(
      "Its sales are booked from what the cards show at their next tap, with no items. Refunds and key changes stop waiting for it.",
      "Penjualannya dibukukan dari isi kartu saat ditempel berikutnya, tanpa rincian. Pencairan dan pergantian kunci tidak lagi menunggunya.",
      "Seine Verkäufe werden aus dem gebucht, was die Karten beim nächsten Auflegen zeigen, ohne Positionen. Auszahlungen und Schlüsselwechsel warten nicht mehr darauf.",
    ),
    detail: <Facts lines={[[WORDS.terminal, name]]} />,
    danger: true,
    fields: {
      reason: reason(),
      revoke: toggle(phrase("It was stolen", "Terminal dicuri", "Es wurde gestohlen"), false, {
        hint: phrase(
          "Revokes it too. Rotate the card key afterwards.",
          "Sekaligus mencabutnya. Setelah itu ganti kunci kartu.",
          "Widerruft es zugleich. Wechsle danach den Kartenschlüssel.",
        ),
      }),
    },
    run: (values) => call("declareLost", { assignmentId: id, ...values }),
  });
}

export function rotateForm({ call }: Office): Form {
  return form({
    title: phrase("Rotate key", "Ganti kunci", "Schlüssel wechseln"),
    intro: phrase(
      "A new key comes into use once every live terminal has it, and each card moves to it at its next write. Cards under older keys stay valid.",
      "Kunci baru dipakai setelah semua terminal aktif memilikinya, dan tiap kartu beralih saat ditulis berikutnya. Kartu dengan kunci lama tetap berlaku.",
      "Ein neuer Schlüssel gilt, sobald jedes aktive Terminal ihn hat, und jede Karte wechselt beim nächsten Schreiben. Karten mit älteren Schlüsseln bleiben gültig.",
    ),
    fields: {},
    run: (_values, requestId) => call("rotateKey", { requestId }),
  });
}
