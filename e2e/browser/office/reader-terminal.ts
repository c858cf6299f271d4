import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { type EmulatedCard, EmulatedReader } from "@taptill/nfc/emulator";
import { startTerminal, type TerminalView } from "@taptill/terminal";
import { ServiceClient } from "../rig/service-client.ts";

export interface ReaderTerminal {
  readonly service: ServiceClient;
  /** The backend, through this terminal's own cable. */
  readonly backendUrl: string;
  view(): TerminalView;
  tap(card: EmulatedCard): Promise<void>;
  setConnected(connected: boolean): Promise<void>;
  stop(): Promise<void>;
}

/** The shipped terminal service on an emulated reader, with a network cable that can be pulled. */
export async function startReaderTerminal(dataDir: string, backendUrl: string): Promise<ReaderTerminal> {
  const sockets = new Set<Socket>();
  let plugged = true;
  const cable = createServer((near) => {
    if (!plugged) return void near.destroy();
    const far = connect(Number(new URL(backendUrl).port), "127.0.0.1");
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => [near, far].map((end) => end.destroy()));
    }
  }).listen(0, "127.0.0.1");
  await once(cable, "listening");
  function pull(): void {
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  }

  const reader = new EmulatedReader({ random: Math.random });
  const log = { info: (): void => {}, error: console.error };
  const { url, terminal, stop } = await startTerminal({ dataDir, reader, log, syncIdleMs: 300 });
  const service = new ServiceClient(url);
  return {
    service,
    backendUrl: `http://127.0.0.1:${(cable.address() as AddressInfo).port}`,
    view: () => terminal.view(),
    async tap(card): Promise<void> {
      reader.place(card);
      await terminal.settled();
      reader.remove();
    },
    async setConnected(connected): Promise<void> {
      plugged = connected;
      if (!connected) pull();
      await service.command("syncNow", {});
    },
    async stop(): Promise<void> {
      await stop();
      pull();
      cable.close();
    },
  };
}
