export function toHex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex");
}

/** Spaces are allowed, so that a command can be written as the manuals print it. */
export function fromHex(text: string): Uint8Array {
  const digits = text.replaceAll(" ", "");
  if (!/^(?:[0-9a-f]{2})*$/i.test(digits)) throw new RangeError("Expected pairs of hex digits");
  return new Uint8Array(Buffer.from(digits, "hex"));
}

export function join(...parts: readonly ArrayLike<number>[]): Uint8Array {
  let length = 0;
  for (const part of parts) length += part.length;
  const joined = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>): boolean {
  for (let index = 0; index < prefix.length; index++) if (bytes[index] !== prefix[index]) return false;
  return true;
}

export function sameBytes(left: Uint8Array, right: ArrayLike<number>): boolean {
  return left.length === right.length && startsWith(left, right);
}
