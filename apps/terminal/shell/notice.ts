import { phrase } from "@taptill/texts";
import { speakerOf } from "./texts.ts";

const TITLE = phrase("Taptill cannot start");
const ADVICE = phrase("It keeps trying. No sale is lost. Show this to your supervisor:");

const STYLE = `
  html { color-scheme: light dark; background: light-dark(#f3f0e9, #10121f); color: light-dark(#15172b, #f3f1ec); }
  body { font: 1.25rem/1.5 system-ui, sans-serif; max-width: 40rem; margin: 22vh auto 0; padding: 0 1.5rem; }
  blockquote { margin: 0; padding-left: 1rem; border-left: 0.25rem solid #5357f7; overflow-wrap: anywhere; }`;

function asHtml(text: string): string {
  return text.toWellFormed().replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The page that stands in for the UI while there is no service to serve it. */
export function noticeUrl(reason: string, locale: string): string {
  const say = speakerOf(locale);
  const [title, advice, text] = [say(TITLE), say(ADVICE), reason].map(asHtml);
  const page = `<!doctype html>
    <meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>Taptill</title><style>${STYLE}</style>
    <h1>${title}</h1><p>${advice}</p><blockquote role="alert">${text}</blockquote>`;
  return `data:text/html;charset=utf-8,${encodeURIComponent(page)}`;
}
