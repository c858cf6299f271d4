import { connect, type Socket } from "node:net";

const POWER_ON = 1;
const RESET = 2;
const SEND_ATR = 4;

export interface CardEnd {
  readonly atr: Uint8Array;
  powerOn(): Promise<void>;
  /** Null takes the card away without a reply. */
  answer(apdu: Uint8Array): Promise<Uint8Array | null>;
}

/** Puts a card into a vpcd slot for as long as the socket is open. Each message has a 2-byte length; one byte is a control. */
export function insertCard(socketPath: string, card: CardEnd): Socket {
  const socket = connect(socketPath);
  const send = (bytes: Uint8Array): void => {
    socket.write(Buffer.concat([Uint8Array.of(bytes.length >> 8, bytes.length), bytes]));
  };
  const handle = async (message: Uint8Array): Promise<void> => {
    if (message.length > 1) {
      const reply = await card.answer(message);
      if (reply) send(reply);
      else socket.destroy();
    } else if (message[0] === SEND_ATR) send(card.atr);
    else if (message[0] === POWER_ON || message[0] === RESET) await card.powerOn();
  };

  let received = Buffer.alloc(0);
  let last = Promise.resolve();
  socket.on("data", (chunk: Buffer) => {
    received = Buffer.concat([received, chunk]);
    while (received.length >= 2 && received.length >= 2 + received.readUInt16BE()) {
      const message = Uint8Array.from(received.subarray(2, 2 + received.readUInt16BE()));
      received = received.subarray(2 + message.length);
      last = last.then(() => handle(message)).catch(() => void socket.destroy());
    }
  });
  // pcscd going away is the same to the card as being pulled.
  return socket.on("error", () => socket.destroy());
}
