const ENGLISH = ["Taptill cannot start", "It keeps trying. No sale is lost. Show this to your supervisor:"] as const;
const TEXTS: Readonly<Record<string, readonly [string, string]>> = {
  id: [
    "Taptill tidak dapat dimulai",
    "Taptill terus mencoba. Tidak ada penjualan yang hilang. Tunjukkan ini kepada supervisor:",
  ],
  de: ["Taptill kann nicht starten", "Es versucht es weiter. Kein Verkauf geht verloren. Zeig dies der Aufsicht:"],
};

const STYLE = `
  html { color-scheme: light dark; background: light-dark(#f3f0e9, #10121f); color: light-dark(#15172b, #f3f1ec); }
  body { font: 1.25rem/1.5 system-ui, sans-serif; max-width: 40rem; margin: 22vh auto 0; padding: 0 1.5rem; }
  blockquote { margin: 0; padding-left: 1rem; border-left: 0.25rem solid #5357f7; overflow-wrap: anywhere; }`;

/** The page that stands in for the UI while there is no service to serve it. */
export function noticeUrl(reason: string, locale: string): string {
  const [title, advice] = TEXTS[locale.slice(0, 2)] ?? ENGLISH;
  const text = reason.toWellFormed().replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const page = `<!doctype html>
    <meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>Taptill</title><style>${STYLE}</style>
    <h1>${title}</h1><p>${advice}</p><blockquote role="alert">${text}</blockquote>`;
  return `data:text/html;charset=utf-8,${encodeURIComponent(page)}`;
}
