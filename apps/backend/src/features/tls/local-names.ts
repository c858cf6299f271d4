import { BlockList, isIP, isIPv6 } from "node:net";

/** All that the authority can vouch for. A browser that trusts it still refuses it for any site on the internet. */
export const LOCAL_DOMAINS = ["taptill.invalid", "localhost", "local", "lan", "internal", "home.arpa"];
export const LOCAL_NETWORKS = [
  ...["127.0.0.0/8", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "169.254.0.0/16", "100.64.0.0/10"],
  ...["::1/128", "fc00::/7"],
];

const familyOf = (address: string): "ipv4" | "ipv6" => (isIPv6(address) ? "ipv6" : "ipv4");

const networks = new BlockList();
for (const [address = "", bits] of LOCAL_NETWORKS.map((network) => network.split("/"))) {
  networks.addSubnet(address, Number(bits), familyOf(address));
}

/** One name outside the authority's limits would make a browser refuse the whole certificate. */
export function isLocalName(name: string): boolean {
  if (isIP(name)) return !/^::ffff:|%/i.test(name) && networks.check(name, familyOf(name));
  const isHostName = /^([a-z\d]([a-z\d-]{0,61}[a-z\d])?(\.|$))+$/.test(name);
  return isHostName && LOCAL_DOMAINS.some((domain) => `.${name}`.endsWith(`.${domain}`));
}
