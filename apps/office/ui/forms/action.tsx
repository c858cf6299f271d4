import type { DownloadName } from "@taptill/contract/office";
import { Button, phrase, useLocale } from "@taptill/ui-kit";
import { Download, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { type OperationName, useOffice } from "../api/office.ts";
import { spell, type Text } from "../parts/text.ts";
import { type Form, useForms } from "./form-host.tsx";

/** A form, and the operation without which it is not offered. */
export interface Offer {
  readonly needs: OperationName;
  readonly form: Form;
  /** The form's title by default. */
  readonly label?: Text;
  readonly icon?: LucideIcon;
  readonly variant?: "plain" | "primary" | "quiet";
}

export function Action({ needs, form, label, icon, variant = "plain" }: Offer): ReactNode {
  const locale = useLocale();
  const { ask } = useForms();
  if (!useOffice().can(needs)) return null;
  return (
    <Button variant={variant} icon={icon} onClick={() => ask(form)}>
      {spell(locale, label ?? form.title)}
    </Button>
  );
}

interface ExportProps {
  readonly name: DownloadName;
  readonly filters?: object;
  readonly label?: Text;
}

/** A CSV file comes with the separator that a spreadsheet in the reader's language expects. */
export function Export({ name, filters, label = phrase("Export CSV") }: ExportProps): ReactNode {
  const locale = useLocale();
  const { download } = useOffice();
  const { attempt } = useForms();
  const separator = name === "journal" ? undefined : locale.listSeparator === ";" ? "semicolon" : "comma";
  return (
    <Button icon={Download} onClick={() => attempt(download(name, { ...filters, separator }))}>
      {spell(locale, label)}
    </Button>
  );
}
