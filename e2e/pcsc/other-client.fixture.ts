// @ts-nocheck: nfc-pcsc ships no types.
// Another program on the same computer. It takes the first card that it sees for itself, and says so.
// It lets go a given time after it gets a message.
import { createRequire } from "node:module";

const { NFC } = createRequire(import.meta.resolve("@taptill/nfc"))("nfc-pcsc");

new NFC().on("reader", ({ reader }) => {
  reader.removeAllListeners("status");
  reader.on("status", ({ state }) => {
    if (reader.connected || (state & reader.SCARD_STATE_PRESENT) === 0) return;
    reader.removeAllListeners("status");
    reader.connect({ share_mode: reader.SCARD_SHARE_EXCLUSIVE }, (error) => process.send(error?.message ?? "held"));
    process.once("message", (holdMs) => setTimeout(() => reader.disconnect(reader.SCARD_RESET_CARD, () => {}), holdMs));
  });
});
