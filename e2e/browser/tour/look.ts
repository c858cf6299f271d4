import type { Language } from "@taptill/protocol";
import type { TerminalPage } from "../pages/terminal-page.ts";

export const SMALL = { width: 1024, height: 600 };
export const PHONE = { width: 390, height: 844 };
export const LARGE = { width: 1920, height: 1080 };

export interface Look {
  readonly size: { readonly width: number; readonly height: number };
  readonly theme: "light" | "dark";
  readonly language: Language;
  /** Without it the screen is as on a real terminal. */
  readonly tray: boolean;
}

/** Shows the same screen in another size, theme or language. */
export async function wear({ page, service }: TerminalPage, { size, theme, language, tray }: Look): Promise<void> {
  const current = page.viewportSize();
  if (current?.width !== size.width || current.height !== size.height) await page.setViewportSize(size);
  await service.command("setPreferences", { language, theme });
  await page.waitForFunction(
    (wanted) => {
      document.querySelector<HTMLElement>(".tray")?.style.setProperty("display", wanted.tray ? null : "none");
      const { lang, dataset } = document.documentElement;
      return lang === wanted.language && dataset.theme === wanted.theme && document.fonts.status === "loaded";
    },
    { language, theme, tray },
    { polling: 10 },
  );
}
