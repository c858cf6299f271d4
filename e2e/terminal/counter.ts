import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Festival, TestBackend } from "@taptill/backend/testing";
import { EmulatedCard, EmulatedReader, type Fault, type TearKind } from "@taptill/nfc/emulator";
import type { Role } from "@taptill/protocol";
import {
  type Activity,
  Assignments,
  type CommandInput,
  type CommandName,
  type CommandValue,
  createVault,
  Device,
  type Post,
  Synchroniser,
  Terminal,
  type TerminalView,
  type Transport,
} from "@taptill/terminal";

const MOST_SYNC_STEPS = 200;

export const TODAYS_CODE = { Assignments, createVault, Device, EmulatedReader, Synchroniser, Terminal };

/** One version of the terminal. The reader belongs to it, since it holds the driver. */
export type TerminalCode = typeof TODAYS_CODE;

export function blankCard(): EmulatedCard {
  return EmulatedCard.create("NTAG215", `04${randomBytes(6).toString("hex")}`);
}

/** Pulls the card as the last page of a slot is written. */
export function pullAtCommit({ reader }: Counter, tear: TearKind): void {
  reader.beforeApdu = (apdu) => {
    if (apdu[1] !== 0xd6 || ![13, 19].includes(apdu[3] ?? 0)) return;
    reader.arm({ kind: "pull", atWrite: 1, tear });
    reader.beforeApdu = null;
  };
}

/** The shipped terminal and sync on real SQLite, with an emulated reader, talking to a real backend with no socket. */
export class Counter {
  readonly dataDir = mkdtempSync(join(tmpdir(), "taptill-counter-"));
  reader: EmulatedReader;
  /** The path of every request made, answered or not. */
  readonly calls: string[] = [];
  connected = true;
  clockErrorMs = 0;
  freeBytes = 1e12;
  /** Stands between the terminal and the backend. */
  meddle: (post: Post, send: Transport) => ReturnType<Transport> = (post, send) => send(post);
  terminal!: Terminal;
  assignments!: Assignments;
  readonly #test: TestBackend;
  #code: TerminalCode;
  #synchroniser!: Synchroniser;

  constructor(test: TestBackend, code: TerminalCode = TODAYS_CODE) {
    this.#test = test;
    this.#code = code;
    this.reader = new code.EmulatedReader({ random: Math.random });
    this.start();
  }

  static async enrolled(
    test: TestBackend,
    festival: Festival,
    role: Role,
    openLoop = false,
    code?: TerminalCode,
  ): Promise<Counter> {
    const counter = new Counter(test, code);
    await counter.enrol(festival, role, openLoop);
    return counter;
  }

  get view(): TerminalView {
    return this.terminal.view();
  }

  async enrol(festival: Festival, role: Role, openLoop = false): Promise<void> {
    const { code } = await festival.admin.createEnrolmentCode({
      positionId: await festival.position(role, { openLoop }),
    });
    await this.do("enrol", { backendUrl: this.#test.link.url, code });
    await this.sync();
  }

  start(): void {
    const { Assignments, createVault, Device, Synchroniser, Terminal } = this.#code;
    const send: Transport = async ({ url, token, body }) => {
      const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
      const response = await this.#test.link.fetch(url, { method: "POST", headers, body });
      return { status: response.status, body: await response.text() };
    };
    const options = {
      transport: (post: Post): ReturnType<Transport> => {
        this.calls.push(new URL(post.url).pathname);
        return this.connected ? this.meddle(post, send) : Promise.reject(new Error("The network is cut"));
      },
      nowMs: (): number => this.#test.now * 1000 + this.clockErrorMs,
      randomBytes,
    };
    this.assignments = new Assignments(this.dataDir, { vault: createVault(new Uint8Array(32)) });
    this.#synchroniser = new Synchroniser(this.assignments, options);
    this.terminal = new Terminal({
      ...options,
      assignments: this.assignments,
      device: new Device(this.dataDir),
      freeBytes: () => this.freeBytes,
      wakeSync: () => {},
      log: { info: () => {}, error: (fields, message) => console.error(message, fields) },
    });
    this.reader.start((event) => this.terminal.readerEvent(event));
  }

  /** With no cleanup. `start` brings it back. */
  crash(): void {
    this.assignments.close();
  }

  /** Starts another version of the terminal on the same data. */
  update(code: TerminalCode): void {
    this.crash();
    this.#code = code;
    this.reader = new code.EmulatedReader({ random: Math.random });
    this.start();
  }

  /** Gives the command's value, and throws if it is refused. */
  async do<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<CommandValue<Name>> {
    const answer = await this.terminal.command(name, input);
    if (!answer.ok) throw new Error(`${name}: ${answer.error} ${answer.detail ?? ""}`.trim());
    return answer.value;
  }

  async place(card: EmulatedCard, ...faults: Fault[]): Promise<Activity> {
    this.reader.resetCounters();
    for (const fault of faults) this.reader.arm(fault);
    this.reader.place(card);
    await this.terminal.settled();
    this.reader.disarm();
    return this.view.activity;
  }

  async tap(card: EmulatedCard, ...faults: Fault[]): Promise<Activity> {
    const activity = await this.place(card, ...faults);
    this.reader.remove();
    return activity;
  }

  async ringUp(amount: number): Promise<void> {
    await this.do("clearBasket", {});
    await this.do("addFreeAmount", { amount, vatRate: 8.1, name: "Drinks" });
    await this.do("pay", {});
  }

  async sell(card: EmulatedCard, amount: number, ...faults: Fault[]): Promise<Activity> {
    await this.ringUp(amount);
    return this.tap(card, ...faults);
  }

  /** Checked in, with this much on it. */
  async newCard(paid = 10_000): Promise<EmulatedCard> {
    const card = blankCard();
    await this.do("issue", { cardTypeId: null, topUp: { paid, method: "cash" }, checkIn: true });
    await this.tap(card);
    return card;
  }

  async syncStep(): Promise<boolean> {
    const report = await this.#synchroniser.step();
    await this.terminal.syncReport(report);
    return report.again || this.view.sync.state === "connecting";
  }

  /** Until there is nothing more to do at once. */
  async sync(): Promise<void> {
    for (let steps = 0; steps < MOST_SYNC_STEPS; steps++) if (!(await this.syncStep())) return;
    throw new Error("The sync never comes to rest");
  }

  async tick(): Promise<void> {
    this.terminal.tick();
    await this.terminal.settled();
  }

  remove(): void {
    this.assignments.close();
    rmSync(this.dataDir, { recursive: true });
  }
}
