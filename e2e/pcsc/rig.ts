import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { forkReader, type SpawnReader } from "@taptill/nfc";
import { type EmulatedCard, EmulatedReader, type EmulatedReaderOptions, SAM_ATR } from "@taptill/nfc/emulator";
import { insertCard } from "./vpcd-card.ts";

const VPCD = "/usr/lib/pcsc/drivers/serial/libifdvpcd.so";
/** Inside the rig's own network namespace, so any number of rigs can use it. */
const PORT = 35979;
/** pcscd looks every 400 ms, and would take a quicker change for the same card. */
const BETWEEN_CARDS_MS = 1000;
const NEEDS = "The PC/SC tests need pcscd, vsmartcard-vpcd, libpcsclite-dev, iproute2, a C compiler, and namespaces";

export interface RigOptions extends Partial<EmulatedReaderOptions> {
  /** False leaves pcscd down until `startService`. */
  readonly service?: boolean;
}

/**
 * A private, real pcscd with vpcd, whose reader and card are the emulator's. The test itself stays outside the
 * namespaces: any process that is given `env` finds this pcscd in place of the system's.
 */
export class PcscRig {
  /** Arm faults and read counters here. Its `beforeApdu` hook and `delay` option work too. */
  readonly emulator: EmulatedReader;
  readonly env: NodeJS.ProcessEnv;
  /** The reader processes that `spawn` has started, oldest first. */
  readonly readerPids: number[] = [];
  readonly #folder = mkdtempSync(join(tmpdir(), "taptill-pcsc-"));
  #sandbox: ChildProcessWithoutNullStreams | null = null;
  #card: Socket | null = null;
  #sam: Socket | null = null;
  #settled: Promise<unknown> = Promise.resolve();

  private constructor(options: RigOptions) {
    this.emulator = new EmulatedReader({ random: () => 0.7, ...options });
    this.env = { ...process.env, PCSCLITE_CSOCK_NAME: join(this.#folder, "pcscd.comm") };
  }

  static async start(options: RigOptions = {}): Promise<PcscRig> {
    const rig = new PcscRig(options);
    try {
      rig.#configure();
      if (options.service !== false) await rig.startService();
      return rig;
    } catch (cause) {
      await rig.close();
      throw new Error(NEEDS, { cause });
    }
  }

  /** For `new PcscReader({ spawn: rig.spawn })`. */
  readonly spawn: SpawnReader = (entry, events) => {
    const child = forkReader(entry, events, this.env);
    if (child.pid) this.readerPids.push(child.pid);
    return child;
  };

  async startService(): Promise<void> {
    for (const name of ["pcscd.comm", "pcscd.pid"]) rmSync(join(this.#folder, name), { force: true });
    const asRoot = process.getuid?.() === 0 ? [] : ["--user", "--map-root-user"];
    const script = [process.execPath, join(import.meta.dirname, "sandbox.ts"), this.#folder, String(PORT)];
    const env = { PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
    const sandbox = spawn("unshare", [...asRoot, "--mount", "--net", ...script], { env });
    this.#sandbox = sandbox;
    let log = "";
    await new Promise<void>((resolve, reject) => {
      const hear = (chunk: Buffer): void => {
        log = (log + chunk).slice(-4000);
        if (log.includes("init failed")) reject(new Error(`pcscd could not load vpcd: ${log}`));
        if (log.includes("daemon ready")) resolve();
      };
      sandbox.stdout.on("data", hear);
      sandbox.stderr.on("data", hear);
      sandbox.on("error", reject).on("close", () => {
        if (this.#sandbox === sandbox) this.#sandbox = null;
        reject(new Error(`pcscd did not start: ${log}`));
      });
    });
  }

  /** As a crash would: the socket file stays behind. */
  async stopService(): Promise<void> {
    const sandbox = this.#sandbox;
    this.#sandbox = null;
    if (sandbox?.pid) {
      sandbox.stdin.end();
      await once(sandbox, "close");
    }
    this.remove();
    this.#sam?.destroy();
  }

  /** Resolves once pcscd has powered the card. */
  async place(card: EmulatedCard): Promise<void> {
    this.remove();
    await this.#settled;
    this.emulator.place(card);
    const link = this.emulator.link;
    if (!link) throw new Error("The reader is unplugged");
    await new Promise<void>((resolve, reject) => {
      const socket = insertCard(join(this.#folder, "slot-0"), {
        atr: card.atr,
        powerOn: () => link.reconnect().then(resolve),
        answer: async (apdu) => {
          const reply = await link.transmit(apdu);
          return this.emulator.link === link ? reply : null;
        },
      });
      this.#card = socket.on("close", () => {
        if (this.#card === socket) this.remove();
        reject(new Error("vpcd did not take the card"));
      });
    });
  }

  remove(): void {
    this.emulator.remove();
    if (!this.#card) return;
    this.#card.destroy();
    this.#card = null;
    this.#settled = sleep(BETWEEN_CARDS_MS);
  }

  /** Fills the device's second slot. Gives the list that collects every APDU sent to it. */
  insertSam(): Promise<Uint8Array[]> {
    const received: Uint8Array[] = [];
    return new Promise((resolve) => {
      this.#sam = insertCard(join(this.#folder, "slot-1"), {
        atr: SAM_ATR,
        powerOn: async () => resolve(received),
        answer: async (apdu) => {
          received.push(apdu);
          return Uint8Array.of(0x6d, 0x00);
        },
      });
    });
  }

  /** pcscd keeps running, and reports the reader unavailable. Only USB readers ever leave its list. */
  unplug(): void {
    writeFileSync(join(this.#folder, "unplugged"), "");
    this.emulator.unplug();
  }

  /** Call it once the reader has been seen to go, and place a card only once it has been seen to return. */
  plug(): void {
    rmSync(join(this.#folder, "unplugged"));
    this.remove();
    this.emulator.plug();
  }

  async close(): Promise<void> {
    await this.stopService();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #configure(): void {
    const library = join(this.#folder, "unpluggable.so");
    const source = join(import.meta.dirname, "unpluggable.c");
    // Debian installs vpcd without the link that its own library name calls for.
    symlinkSync(VPCD, join(this.#folder, "libifdvpcd.so.0"));
    const vpcd = [`-Wl,--no-as-needed,-rpath,${this.#folder}`, VPCD, "-ldl"];
    execFileSync("cc", ["-shared", "-fPIC", "-I/usr/include/PCSC", "-o", library, source, ...vpcd]);
    const port = `0x${PORT.toString(16)}`;
    const lines = [`FRIENDLYNAME "${this.emulator.name}"`, `DEVICENAME /dev/null:${port}`, `LIBPATH ${library}`];
    mkdirSync(join(this.#folder, "readers"));
    writeFileSync(join(this.#folder, "readers", "vpcd"), `${lines.join("\n")}\nCHANNELID ${port}\n`);
  }
}
