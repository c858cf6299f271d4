import { ROLES, type Role } from "@taptill/protocol";
import type { TrayCard } from "@taptill/terminal";
import { ServiceClient } from "./service-client.ts";
import { startTaptill, type TaptillProcess } from "./taptill-process.ts";

export const PINS = { Volunteer: "1111", Supervisor: "9999" } as const;

/** In centimes: the sample edition's fee on every top-up. */
const FEE = 500;

interface Ready {
  readonly backendUrl: string;
  readonly editionId: number;
  readonly adminToken: string;
  readonly terminals: readonly { readonly role: Role; readonly url: string }[];
}

/** The real `taptill demo`, in a process of its own. */
export class Demo {
  readonly process: TaptillProcess<Ready>;

  private constructor(running: TaptillProcess<Ready>) {
    this.process = running;
  }

  static async start(currency: "CHF" | "IDR"): Promise<Demo> {
    return new Demo(await startTaptill<Ready>("demo", "--currency", currency));
  }

  service(role: Role): ServiceClient {
    const terminal = this.process.ready.terminals.find((candidate) => candidate.role === role);
    if (terminal === undefined) throw new Error(`The demo has no ${role}`);
    return new ServiceClient(terminal.url);
  }

  /** A GET, or with a body a POST, to a path under the sample edition. */
  async admin(path: string, body?: unknown): Promise<Response> {
    const { backendUrl, editionId, adminToken } = this.process.ready;
    const response = await fetch(`${backendUrl}/api/editions/${editionId}${path}`, {
      headers: { authorization: `Bearer ${adminToken}`, "content-type": "application/json" },
      ...(body === undefined ? {} : { method: "POST", body: JSON.stringify(body) }),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  }

  async findCard(matches: (card: TrayCard) => boolean): Promise<TrayCard> {
    const card = (await this.#cards()).find(matches);
    if (card === undefined) throw new Error("The tray has no such card, or is full");
    return card;
  }

  async blankCard(): Promise<TrayCard> {
    if (!(await this.#cards()).some(({ kind }) => kind === "blank"))
      await this.service("station").tray({ action: "addCard" });
    return this.findCard(({ kind }) => kind === "blank");
  }

  /** A new card in the CHF demo that holds this many centimes. */
  async issueCard(balance: number, { checkIn = true } = {}): Promise<TrayCard> {
    const station = this.service("station");
    const { uid } = await this.blankCard();
    await station.command("issue", {
      cardTypeId: null,
      checkIn,
      topUp: balance > 0 ? { paid: balance + FEE, method: "cash" } : null,
    });
    await station.tray({ action: "tap", uid });
    await station.command("forgetCard", {});
    return this.findCard((card) => card.uid === uid && card.balance === balance);
  }

  /** Puts every terminal back to how a test expects to find it, whatever the last test left. */
  async tidy(): Promise<void> {
    for (const role of ROLES) {
      const service = this.service(role);
      const { view, tray } = await service.frame();
      const volunteer = view.assignment?.operators.find(({ name }) => name === "Volunteer")?.id ?? 0;
      if (view.activity.kind === "waiting") await service.command("giveUp", {});
      if (view.operatorId !== volunteer)
        await service.command("signIn", { operatorId: volunteer, pin: PINS.Volunteer });
      if (view.cardOnReader) await service.tray({ action: "lift" });
      if (!tray?.connected) await service.tray({ action: "network", connected: true });
      for (const { assignmentId, transactionNumber } of (await service.frame()).view.questions) {
        await service.command("answerUnknown", { assignmentId, transactionNumber, happened: false });
      }
      if (view.shift) await service.command("closeShift", { countedCash: 0 });
      if (role === "pos") await service.command("clearBasket", {});
      await service.command("forgetCard", {});
      await service.command("setPrinter", { printer: null });
      await service.command("setPreferences", { language: null, theme: "system", sound: true, gateMode: "in" });
    }
  }

  async #cards(): Promise<readonly TrayCard[]> {
    return (await this.service("station").frame()).tray?.cards ?? [];
  }
}
