import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type AdminApi, startBackend } from "@taptill/backend";
import { EmulatedCard } from "@taptill/nfc/emulator";
import type { TerminalView } from "@taptill/terminal";
import { Program, Screen } from "../cli/command.ts";
import { programFile } from "../programs/programs.ts";
import { BackendProcess } from "./backend-process.ts";

const UID = "04a1b2c3d4e5f6";
const LOADED = 200_000_000;
const SALES_PER_BACKLOG = 12;
const SYNC_DEADLINE_MS = 90_000;

export interface KillReport {
  readonly terminalKills: number;
  readonly backendKills: { backend: number; postgres: number; both: number };
  readonly sales: number;
  /** How the terminal's journal ended the sale that each kill struck. */
  readonly struck: Record<string, number>;
  readonly violations: readonly string[];
}

/** One terminal service that is started again and again on the same folder and card. */
class TerminalProcess {
  screen!: Screen;
  #program: Program | null = null;
  readonly #args: readonly string[];

  constructor(dataDir: string, cardPath: string) {
    this.#args = [dataDir, cardPath, UID];
  }

  async start(): Promise<TerminalView> {
    this.#program = new Program(programFile("test-terminal"), this.#args);
    this.screen = new Screen((await this.#program.ready<{ url: string }>()).url);
    return this.view();
  }

  async view(): Promise<TerminalView> {
    return (await this.screen.until()).view;
  }

  async tap(): Promise<TerminalView> {
    await this.screen.tray({ action: "tap", uid: UID });
    return this.view();
  }

  /** What it wrote to standard error, which is where its log of faults goes. */
  async stop(signal: NodeJS.Signals): Promise<string> {
    return (await this.#program?.stop(signal))?.stderr ?? "";
  }

  async drain(): Promise<void> {
    const deadline = Date.now() + SYNC_DEADLINE_MS;
    // Twice, so that the snapshot has also brought back what the last upload caused.
    for (let quiet = 0; quiet < 2; ) {
      await this.screen.do("syncNow", {});
      await sleep(300);
      const { sync } = await this.view();
      quiet = sync.state === "online" && sync.backlog === 0 ? quiet + 1 : 0;
      if (Date.now() > deadline) throw new Error(`The terminal does not sync: ${JSON.stringify(sync)}`);
    }
  }
}

async function withAdmin<Result>(dataDir: string, work: (admin: AdminApi) => Promise<Result>): Promise<Result> {
  const backend = await startBackend({ dataDir });
  try {
    return await work(backend.admin);
  } finally {
    await backend.close();
  }
}

async function setUp(admin: AdminApi): Promise<{ editionId: number; codes: string[] }> {
  const policy = { singleTxLimit: LOADED, dailyLimit: LOADED, weeklyLimit: LOADED, balanceLimit: LOADED };
  const { id: editionId } = await admin.createEdition({
    name: "Kills",
    currency: "IDR",
    timeZone: "Asia/Jakarta",
    policy,
  });
  const { id: merchantId } = await admin.createMerchant({ editionId, name: "Bar" });
  const codes: string[] = [];
  for (const position of [{ role: "station" }, { role: "pos", merchantId }] as const) {
    const { id: positionId } = await admin.createPosition({ editionId, name: position.role, ...position });
    codes.push((await admin.createEnrolmentCode({ editionId, positionId })).code);
  }
  return { editionId, codes };
}

/** Every sale has a price of its own, which names it. Goods are handed over only for what the screen shows as paid. */
class Bar {
  readonly handedOver = new Set<number>();
  price = 1000;
  readonly #till: TerminalProcess;

  constructor(till: TerminalProcess) {
    this.#till = till;
  }

  async ringUp(): Promise<void> {
    await this.#till.screen.do("forgetCard", {});
    await this.#till.screen.do("addFreeAmount", { amount: ++this.price, vatRate: 0, name: "Drinks" });
    await this.#till.screen.do("pay", {});
  }

  async sell(): Promise<void> {
    await this.ringUp();
    if (!this.look(await this.#till.tap())) throw new Error(`The sale of ${this.price} failed with no kill`);
  }

  look({ activity }: TerminalView): boolean {
    const paid = activity.kind === "result" && activity.outcome.kind === "done" && activity.amount === this.price;
    if (paid) this.handedOver.add(this.price);
    return paid;
  }
}

async function audit(
  admin: AdminApi,
  editionId: number,
  handedOver: Set<number>,
  onCard: number | undefined,
): Promise<string[]> {
  const transactions = [];
  for (let page = await admin.listTransactions({ editionId }); page.length > 0; ) {
    transactions.push(...page);
    page = await admin.listTransactions({ editionId, after: page.at(-1)?.id ?? 0 });
  }
  const booked = new Map([...handedOver].map((price) => [price, 0]));
  for (const { type, state, amount } of transactions) {
    if (state === "Committed" && type !== "TopUp")
      booked.set(amount, (booked.get(amount) ?? 0) + (type === "Purchase" ? 1 : -1));
  }
  const spent = [...handedOver].reduce((sum, price) => sum + price, 0);
  const { customer, merchant, topup } = await admin.getBalances({ editionId });
  const totals: [string, number | undefined, number][] = [
    ["The card", onCard, LOADED - spent],
    ["The customer account", customer, LOADED - spent],
    ["The merchant account", merchant, spent],
    ["The top-up account", topup, -LOADED],
  ];
  return [
    ...[...booked].flatMap(([price, times]) =>
      times === Number(handedOver.has(price)) ? [] : `The sale of ${price} is booked ${times} times`,
    ),
    ...transactions.flatMap(({ id, state }) =>
      state === "Committed" || state === "Aborted" ? [] : `Transaction ${id} is still ${state}`,
    ),
    ...totals.flatMap(([name, found, due]) => (found === due ? [] : `${name} holds ${found}, not ${due}`)),
    ...(await admin.listReviewItems({ editionId })).map((item) => `Review item: ${JSON.stringify(item)}`),
  ];
}

/** Kills real processes with SIGKILL at random instants, starts them again, and audits the books at the end. */
export async function runKills(
  terminalKills: number,
  backendKills: number,
  progress: (line: string) => void,
): Promise<KillReport> {
  await using running = new AsyncDisposableStack();
  const folder = running.adopt(mkdtempSync(join(tmpdir(), "taptill-kills-")), (path) =>
    rmSync(path, { recursive: true }),
  );
  const backendDir = join(folder, "backend");
  const cardPath = join(folder, "card");
  writeFileSync(cardPath, EmulatedCard.create("NTAG215", UID).getImage());
  const { editionId, codes } = await withAdmin(backendDir, setUp);
  const backend = running.adopt(new BackendProcess(backendDir), (each) => each.stop("SIGTERM"));
  await backend.start();

  const [station, till] = ["station", "till"].map((name) =>
    running.adopt(new TerminalProcess(join(folder, name), cardPath), async (each) => void (await each.stop("SIGKILL"))),
  ) as [TerminalProcess, TerminalProcess];
  await station.start();
  await station.screen.do("enrol", { backendUrl: backend.url, code: codes[0] ?? "" });
  await station.screen.do("issue", { cardTypeId: null, topUp: { paid: LOADED, method: "cash" }, checkIn: true });
  await station.tap();
  await station.drain();
  await station.stop("SIGTERM");
  await till.start();
  await till.screen.do("enrol", { backendUrl: backend.url, code: codes[1] ?? "" });

  const bar = new Bar(till);
  const faults: string[] = [];
  const struck: Record<string, number> = {};
  for (let kill = 1; kill <= terminalKills; kill++) {
    // The sale before measures how long one takes just now, so that the kill falls anywhere within the next.
    await bar.sell();
    const startMs = performance.now();
    await bar.sell();
    const saleMs = performance.now() - startMs;
    await bar.ringUp();
    const seen = till.tap().then(
      (view) => bar.look(view),
      () => false,
    );
    await sleep(Math.random() * saleMs * 0.9);
    faults.push(await till.stop("SIGKILL"));
    const paid = await seen;
    const view = await till.start();
    const fate = paid
      ? "shown as paid"
      : bar.look(view)
        ? "paid, shown after the restart"
        : view.questions.length > 0
          ? "unknown"
          : "not started";
    struck[fate] = (struck[fate] ?? 0) + 1;
    for (const { assignmentId, transactionNumber, amount } of view.questions) {
      await till.screen.do("answerUnknown", { assignmentId, transactionNumber, happened: bar.handedOver.has(amount) });
    }
    progress(`Terminal kill ${kill} of ${terminalKills}: ${fate}`);
  }

  const killed = { backend: 0, postgres: 0, both: 0 };
  for (let kill = 0; kill < backendKills; kill++) {
    const victim = (["backend", "postgres", "both"] as const)[kill % 3] ?? "both";
    await till.drain();
    // Each sale wakes the sync worker, so the backend is always in the middle of something.
    const selling = (async (): Promise<void> => {
      for (let sale = 0; sale < SALES_PER_BACKLOG; sale++) await bar.sell();
    })();
    await Promise.race([selling, sleep(50 + Math.random() * 300)]);
    if (victim !== "postgres") await backend.stop("SIGKILL");
    if (victim !== "backend") backend.killPostgres();
    killed[victim]++;
    await selling;
    if (victim !== "postgres") await backend.start();
    progress(`Backend kill ${kill + 1} of ${backendKills}: ${victim}`);
  }

  // The first tap settles what is unknown, and the second takes what is then owed.
  let onCard: number | undefined;
  for (let round = 0; round < 2; round++) {
    await till.drain();
    const { activity } = await till.tap();
    onCard = activity.kind === "result" ? activity.outcome.card?.balance : undefined;
  }
  await till.drain();
  faults.push(await till.stop("SIGTERM"));
  await backend.stop("SIGTERM");
  const violations = await withAdmin(backendDir, (admin) => audit(admin, editionId, bar.handedOver, onCard));
  const logged = faults.filter((text) => text !== "").map((text) => `The terminal logged a fault: ${text}`);
  return {
    terminalKills,
    backendKills: killed,
    sales: bar.price - 1000,
    struck,
    violations: [...violations, ...logged],
  };
}
