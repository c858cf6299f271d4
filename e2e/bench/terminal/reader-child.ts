// Runs the shipped reader process, with the virtual addon in place of the native one.
import { once } from "node:events";
import { registerHooks } from "node:module";
import { createServer } from "node:net";
import { pathToFileURL } from "node:url";
import { usedCard } from "./cards.ts";
import { CARDS } from "./virtual-addon.ts";

const [entry = "", cards, stride] = process.argv.slice(2);

for (let index = 0; index < Number(cards); index++) CARDS.set(index + 1, await usedCard(index * Number(stride) + 1));

// The reader process waits until something answers at the smart-card service's socket. This one is in the data folder.
process.env.PCSCLITE_CSOCK_NAME = `reader-${process.pid}.socket`;
await once(createServer((socket) => socket.destroy()).listen(process.env.PCSCLITE_CSOCK_NAME), "listening");

const addon = import.meta.resolve("./virtual-addon.ts");
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === "nfc-pcsc" ? { url: addon, shortCircuit: true } : next(specifier, context),
});
await import(pathToFileURL(entry).href);
