import { Button, Notice, Panel, phrase, SelectField, Switch, TextField, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import type { Printer } from "../../contract/commands.ts";
import { useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useAssignment, useView } from "../connection/frames.ts";
import { letterhead, RULE, text } from "../sales/receipt-lines.ts";
import { WORDS } from "../words.ts";

const TEXTS = {
  title: phrase("Network receipt printer"),
  host: phrase("Printer address"),
  port: phrase("Port"),
  columns: phrase("Characters per line"),
  drawer: phrase("Open its cash drawer on cash sales"),
  test: phrase("Test print"),
  remove: phrase("Remove"),
  sent: phrase("Sent to the printer"),
};

const COLUMNS: readonly Printer["columns"][] = [32, 42, 48];
/** Where ESC/POS printers listen unless told otherwise. */
const RAW_PORT = 9100;

export function PrinterPanel(): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { printer } = useView();
  const assignment = useAssignment();
  const { run, failure, pending } = useCommand();
  const [host, setHost] = useState(printer?.host ?? "");
  const [port, setPort] = useState(String(printer?.port ?? RAW_PORT));
  const [columns, setColumns] = useState(printer?.columns ?? 42);
  const [drawer, setDrawer] = useState(printer?.drawer ?? false);
  const [sent, setSent] = useState(false);
  const saved =
    printer?.host === host.trim() &&
    printer.port === Number(port) &&
    printer.columns === columns &&
    printer.drawer === drawer;

  async function testPrint(): Promise<void> {
    setSent(false);
    setSent((await run("print", { lines: [...letterhead(assignment, locale), RULE, text(say(TEXTS.test))] })) !== null);
  }

  return (
    <Panel title={say(TEXTS.title)}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void run("setPrinter", { printer: { host: host.trim(), port: Number(port), columns, drawer } });
        }}
      >
        <TextField label={say(TEXTS.host)} maxLength={253} value={host} onChange={setHost} />
        <div className="field-pair">
          <TextField
            label={say(TEXTS.port)}
            inputMode="numeric"
            maxLength={5}
            value={port}
            onChange={(typed) => setPort(typed.replace(/\D/g, ""))}
          />
          <SelectField
            label={say(TEXTS.columns)}
            options={COLUMNS.map((value) => ({ value, label: String(value) }))}
            value={columns}
            onChange={setColumns}
          />
        </div>
        <Switch label={say(TEXTS.drawer)} checked={drawer} onChange={setDrawer} />
        <div className="cluster">
          <Button type="submit" variant="primary" disabled={saved || host.trim() === ""}>
            {say(WORDS.save)}
          </Button>
          <Button disabled={!saved || pending} onClick={testPrint}>
            {say(TEXTS.test)}
          </Button>
          {printer && <Button onClick={() => run("setPrinter", { printer: null })}>{say(TEXTS.remove)}</Button>}
        </div>
        {sent && saved && <Notice tone="good" title={say(TEXTS.sent)} />}
        <FailureNotice failure={failure} />
      </form>
    </Panel>
  );
}
