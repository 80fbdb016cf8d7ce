// Which addresses lie on this machine or its own network, where a stranger's page must not get to send us.
import { lookup } from "node:dns";
import { BlockList, isIP, type LookupFunction } from "node:net";

function listOf(ranges: string): BlockList {
  const list = new BlockList();
  for (const [network = "", bits] of ranges.split(" ").map((range) => range.split("/")))
    list.addSubnet(network, Number(bits), isIP(network) === 6 ? "ipv6" : "ipv4");
  return list;
}

const LOOPBACK = listOf("127.0.0.0/8 ::1/128");
/** With those of carriers, links and multicast, and the IPv6 ranges that wrap any IPv4 address. */
const PRIVATE = listOf(
  "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16 198.18.0.0/15 224.0.0.0/3 " +
    "::/96 64:ff9b:1::/48 2002::/16 fc00::/7 fe80::/9 ff00::/8",
);

function isIn(list: BlockList, host: string): boolean {
  const address = host.replace(/^\[|\]$/g, "");
  return isIP(address) !== 0 && list.check(address, isIP(address) === 6 ? "ipv6" : "ipv4");
}

export function isLoopback(url: string): boolean {
  const { hostname } = new URL(url);
  return hostname === "localhost" || isIn(LOOPBACK, hostname);
}

/** By its looks alone. A name that merely leads there is caught by `publicLookup`. */
export function isPrivate(url: string): boolean {
  const { hostname } = new URL(url);
  const isLocalName =
    !isIP(hostname.replace(/^\[|\]$/g, "")) &&
    /^[^.]*\.?$|\.(localhost|local|internal|lan|home\.arpa)\.?$/.test(hostname);
  return isLocalName || isIn(PRIVATE, hostname);
}

/** Looks a name up for the connection itself, so that it cannot answer the check in one way and the connection in another. */
export const publicLookup: LookupFunction = (hostname, options, callback) =>
  lookup(hostname, options, (failure, found, family) => {
    const addresses = failure ? [] : [found].flat().map((each) => (typeof each === "string" ? each : each.address));
    const refusal = addresses.some((address) => isIn(PRIVATE, address)) ? new Error("it is a private address") : null;
    callback(failure ?? refusal, found, family);
  });
