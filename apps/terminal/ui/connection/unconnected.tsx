import { Logo, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import type { ConnectionState } from "./frames.ts";

const TEXTS = {
  connecting: { title: phrase("Starting…", "Memulai…", "Startet…"), advice: null },
  lost: {
    title: phrase("Reconnecting…", "Menyambung ulang…", "Verbindet neu…"),
    advice: phrase(
      "Nothing is lost. Hand over nothing until the screen is back. If this stays, start Taptill again.",
      "Tidak ada yang hilang. Jangan serahkan apa pun sampai layar kembali. Jika tetap begini, jalankan ulang Taptill.",
      "Nichts geht verloren. Nichts herausgeben, bis die Anzeige zurück ist. Bleibt das so, Taptill neu starten.",
    ),
  },
  denied: {
    title: phrase("This window has no access", "Jendela ini tidak punya akses", "Dieses Fenster hat keinen Zugriff"),
    advice: phrase(
      "Open the full address that Taptill printed when it started. It changes with every start.",
      "Buka alamat lengkap yang ditampilkan Taptill saat dijalankan. Alamat itu berubah setiap kali.",
      "Die vollständige Adresse öffnen, die Taptill beim Start ausgibt. Sie ändert sich bei jedem Start.",
    ),
  },
};

export function Unconnected({ state }: { readonly state: Exclude<ConnectionState, "live"> }): ReactNode {
  const { say } = useLocale();
  const { title, advice } = TEXTS[state];
  return (
    <main className="unconnected" aria-live="polite">
      <Logo />
      <h1>{say(title)}</h1>
      {advice && <p>{say(advice)}</p>}
    </main>
  );
}
