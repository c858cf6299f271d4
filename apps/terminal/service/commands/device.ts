import type { Store } from "@taptill/tx-engine";
import type { CommandArguments } from "../../contract/commands.ts";
import { checkAddress } from "../backend/enrolment.ts";
import type { Transport } from "../backend/transport.ts";
import type { Assignments } from "../data/assignments.ts";
import type { Device } from "../data/device.ts";
import { encodeReceipt, sendToPrinter } from "../printer.ts";
import type { Wake } from "../sync/worker-handle.ts";
import { HOUSEKEEPING_COMMANDS, type HousekeepingCommand, type Premises } from "./housekeeping.ts";
import { refuse } from "./refusal.ts";

const SET_ASIDE_SHOWN = 200;

/** What a command works with that needs no assignment, and nobody signed in unless it says so. */
export interface Computer extends Premises {
  readonly assignments: Assignments;
  readonly device: Device;
  readonly transport: Transport;
  wakeSync(wake: Wake): void;
}

export type DeviceCommand =
  | HousekeepingCommand
  | "signIn"
  | "setBackendUrl"
  | "setPreferences"
  | "setPrinter"
  | "print"
  | "syncNow"
  | "listSetAside"
  | "retrySetAside";

type DeviceHandlers = {
  readonly [Name in DeviceCommand]: (computer: Computer, input: CommandArguments<Name>) => unknown;
};

export const DEVICE_COMMANDS: DeviceHandlers = {
  ...HOUSEKEEPING_COMMANDS,
  signIn({ desk, operators }, credentials) {
    if (desk.busy && operators?.actor) refuse("busy");
    return (operators ?? refuse("not_enrolled")).signIn(credentials);
  },
  async setBackendUrl({ assignments, desk, operators, transport, wakeSync }, { backendUrl, approval }) {
    const store = assignments.current ?? refuse("not_enrolled");
    if (desk.busy) refuse("busy");
    if (operators?.hasSupervisors) await operators.approve(approval);
    else if (!operators?.actor) refuse("not_signed_in");
    const address = await checkAddress(transport, backendUrl, store);
    // Earlier assignments with this backend, of any edition, still upload what they hold.
    const { backendUrl: oldUrl, authority: oldAuthority } = store;
    const isSameBackend = (other: Store): boolean =>
      assignments.ofEdition.includes(other) || (other.backendUrl === oldUrl && other.authority === oldAuthority);
    for (const other of assignments.all.filter(isSameBackend)) other.setAddress(address);
    wakeSync("now");
  },
  setPreferences({ device, operators }, changes) {
    // Which way a gate lets people through is its operator's choice, not a passer-by's.
    if (changes.gateMode !== undefined && !operators?.actor) refuse("not_signed_in");
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    device.change({ preferences: { ...device.settings.preferences, ...Object.fromEntries(given) } });
  },
  setPrinter({ device, operators }, { printer }) {
    if (operators && !operators.actor) refuse("not_signed_in");
    device.change({ printer });
  },
  async print({ device }, { lines }) {
    const printer = device.settings.printer ?? refuse("no_printer");
    try {
      await sendToPrinter(printer, encodeReceipt(lines, printer.columns));
    } catch (error) {
      refuse("printer_failed", error instanceof Error ? error.message : undefined);
    }
  },
  syncNow: ({ wakeSync }) => wakeSync("now"),
  listSetAside: ({ assignments }) =>
    assignments.all.flatMap((store) =>
      store.outbox.setAside(SET_ASIDE_SHOWN).map((item) => ({ ...item, assignmentId: store.assignmentId })),
    ),
  retrySetAside({ assignments, wakeSync }) {
    for (const store of assignments.all) store.outbox.requeue("refused");
    wakeSync("now");
  },
};
