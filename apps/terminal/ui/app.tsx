import { catalogues } from "virtual:catalogues";
import { LocaleProvider, useTheme } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useConnection } from "./connection/frames.ts";
import { CrashGuard, Unconnected } from "./connection/unconnected.tsx";
import { CustomerDisplay } from "./display/customer-display.tsx";
import { Shell } from "./shell/shell.tsx";
import { Tray } from "./tray/tray.tsx";

/** Before enrolment there is no edition, and no amount to show. ISO 4217 keeps XXX for that. */
const NO_CURRENCY = { code: "XXX", decimals: 0 };

export function App(): ReactNode {
  const { state, frame } = useConnection();
  const edition = frame?.view.assignment?.edition;
  const isDisplay = location.pathname === "/display";
  useTheme(frame?.view.preferences.theme ?? "system");
  return (
    <LocaleProvider
      catalogues={catalogues}
      language={frame?.view.preferences.language ?? edition?.language ?? "en"}
      currency={edition?.currency ?? NO_CURRENCY}
      timeZone={edition?.timeZone ?? "UTC"}
    >
      <CrashGuard>
        {frame && (
          // Hidden, not unmounted: an old picture must not pass for the truth, but a half-filled form should survive.
          <div className="app" hidden={state !== "live"}>
            {isDisplay ? <CustomerDisplay /> : <Shell />}
            {frame.tray && !isDisplay && <Tray tray={frame.tray} />}
          </div>
        )}
        {state !== "live" && <Unconnected state={state} />}
      </CrashGuard>
    </LocaleProvider>
  );
}
