import { Button, Logo, phrase, useLocale } from "@taptill/ui-kit";
import { Component, type ReactNode } from "react";

const RELOAD = phrase("Reload", "Muat ulang", "Neu laden");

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
  crashed: {
    title: phrase("This screen had a fault", "Layar ini mengalami gangguan", "Diese Anzeige hatte eine Störung"),
    advice: phrase(
      "Nothing is lost. Reloading shows where things stand.",
      "Tidak ada yang hilang. Muat ulang untuk melihat keadaan terkini.",
      "Nichts geht verloren. Neu laden zeigt den aktuellen Stand.",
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

export function Unconnected({ state }: { readonly state: keyof typeof TEXTS }): ReactNode {
  const { say } = useLocale();
  const { title, advice } = TEXTS[state];
  return (
    <main className="unconnected" aria-live="polite">
      <Logo />
      <h1>{say(title)}</h1>
      {advice && <p>{say(advice)}</p>}
      {state === "crashed" && (
        <Button large variant="primary" onClick={() => location.reload()}>
          {say(RELOAD)}
        </Button>
      )}
    </main>
  );
}

/** A fault while drawing would otherwise leave a blank window, on a terminal that may have no keyboard. */
export class CrashGuard extends Component<{ readonly children: ReactNode }, { crashed: boolean }> {
  override state = { crashed: false };

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true };
  }

  override render(): ReactNode {
    return this.state.crashed ? <Unconnected state="crashed" /> : this.props.children;
  }
}
