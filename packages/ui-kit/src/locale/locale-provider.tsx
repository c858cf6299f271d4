import { createContext, type ReactNode, use, useEffect, useMemo } from "react";
import { createLocale, type Locale, type LocaleSettings } from "./locale.ts";

const LocaleContext = createContext<Locale | null>(null);

export function LocaleProvider(props: Required<LocaleSettings> & { readonly children: ReactNode }): ReactNode {
  const { language, timeZone, catalogues, children } = props;
  const { code, decimals } = props.currency;
  const locale = useMemo(
    () => createLocale({ language, timeZone, catalogues, currency: { code, decimals } }),
    [language, timeZone, catalogues, code, decimals],
  );
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  return <LocaleContext value={locale}>{children}</LocaleContext>;
}

export function useLocale(): Locale {
  const locale = use(LocaleContext);
  if (locale === null) throw new Error("useLocale needs a LocaleProvider above it");
  return locale;
}
