// Runs inside new mount and network namespaces: a pcscd that nothing else can see, and that sees no real reader.
// Its socket and vpcd's two ports appear as Unix sockets in the folder given. It ends when its standard input closes.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";

const [folder = "", firstPort = ""] = process.argv.slice(2);

function hide(path: string): void {
  if (existsSync(path)) execFileSync("mount", ["-n", "-t", "tmpfs", "tmpfs", path]);
}

function relay(slot: number): Promise<void> {
  const path = join(folder, `slot-${slot}`);
  rmSync(path, { force: true });
  const server = createServer((card) => {
    const vpcd = connect({ host: "127.0.0.1", port: Number(firstPort) + slot, noDelay: true });
    card.pipe(vpcd).pipe(card);
    card.on("error", () => vpcd.destroy());
    vpcd.on("error", () => card.destroy());
  });
  return new Promise((resolve) => server.listen(path, resolve));
}

execFileSync("ip", ["link", "set", "lo", "up"]);
hide("/run");
hide("/dev/bus/usb");
mkdirSync("/run/pcscd");
execFileSync("mount", ["-n", "--bind", folder, "/run/pcscd"]);
await Promise.all([relay(0), relay(1)]);

const polkit = execFileSync("pcscd", ["--help"], { encoding: "utf8" }).includes("--disable-polkit");
const flags = ["--foreground", "--info", "--config", join(folder, "readers"), ...(polkit ? ["--disable-polkit"] : [])];
const pcscd = spawn("pcscd", flags, { stdio: ["ignore", "inherit", "inherit"] });
pcscd.on("exit", () => process.exit());
process.stdin.resume().on("end", () => pcscd.kill("SIGKILL"));
