import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";

/** A relay between the demo's terminals and its backend. Cutting it drops real connections, in mid-request if need be. */
export class Network {
  connected = true;
  readonly #sockets = new Set<Socket>();
  readonly #server: Server;

  private constructor(backendPort: number) {
    this.#server = createServer({ noDelay: true }, (terminal) => {
      if (!this.connected) return void terminal.resetAndDestroy();
      const backend = connect({ host: "127.0.0.1", port: backendPort, noDelay: true });
      this.#relay(terminal, backend);
      this.#relay(backend, terminal);
    });
  }

  static async start(backendUrl: string): Promise<Network> {
    const network = new Network(Number(new URL(backendUrl).port));
    await new Promise<void>((resolve, reject) => network.#server.once("error", reject).listen(0, "127.0.0.1", resolve));
    return network;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  set(connected: boolean): void {
    this.connected = connected;
    if (!connected) for (const socket of this.#sockets) socket.destroy();
  }

  stop(): Promise<void> {
    this.set(false);
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  #relay(from: Socket, to: Socket): void {
    this.#sockets.add(from);
    from.on("error", () => to.destroy());
    from.on("close", () => {
      this.#sockets.delete(from);
      to.end();
    });
    from.pipe(to);
  }
}
