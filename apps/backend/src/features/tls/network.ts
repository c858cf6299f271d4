import { X509Certificate } from "node:crypto";
import { type AddressInfo, isIPv6 } from "node:net";
import { hostname, networkInterfaces } from "node:os";
import type { NetworkView } from "@taptill/contract/office";
import { VERSION } from "@taptill/protocol";
import type { Listener } from "../../platform/context.ts";

export function isWildcard(address: string): boolean {
  return address === "0.0.0.0" || address === "::";
}

export function urlOf(encrypted: boolean, host: string, port: number): string {
  return `${encrypted ? "https" : "http"}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function isLoopback(address: string): boolean {
  return /^(::ffff:)?127\.|^::1$/.test(address);
}

/** IPv4 first, which is easier to type. An IPv6 address of one link is of no use without its interface's name. */
function ownAddresses(): string[] {
  const addresses = Object.values(networkInterfaces()).flatMap(
    (entries) => entries?.map(({ address }) => address) ?? [],
  );
  return addresses.filter((address) => !/^fe80:/i.test(address)).sort((a, b) => Number(isIPv6(a)) - Number(isIPv6(b)));
}

/** All by which a browser may ask for this computer. `host` is what the backend was told to listen on. */
export function ownNames(host = "localhost"): string[] {
  const name = hostname().toLowerCase();
  return ["localhost", "127.0.0.1", "::1", host.toLowerCase(), name, `${name.split(".")[0]}.local`, ...ownAddresses()];
}

function addressesOf({ address: bound, port }: AddressInfo, encrypted: boolean): string[] {
  const addresses = isWildcard(bound)
    ? ownAddresses().filter((address) => bound === "::" || !isIPv6(address))
    : [bound];
  return addresses.filter((address) => !isLoopback(address)).map((address) => urlOf(encrypted, address, port));
}

/** Asked afresh each time: a laptop changes its network while the backend runs. */
export function describeNetwork({ boundTo, encrypted, authority }: Listener): NetworkView {
  const bound = boundTo();
  return {
    addresses: bound === null ? [] : addressesOf(bound, encrypted),
    exposed: bound !== null && !isLoopback(bound.address),
    encrypted,
    authorityFingerprint: authority === null ? null : new X509Certificate(authority).fingerprint256,
    version: VERSION,
  };
}
