import type { Exchange } from "@thresher/dissectors";
import { ipv4Tap, ipv6Tap } from "@thresher/dissectors/ip";
import type { Packet, Tap } from "@thresher/epan";
import { type Counter, counterTree } from "../kinds/counter-tree.ts";

const portType = ({ transport }: Packet) => transport.toUpperCase() || "NONE";

/** The four trees of one IP version. A tunnel counts once for each header, under its innermost addresses. */
function addressTrees<const Names extends readonly [string, string, string, string]>(
  version: string,
  tap: Tap<Exchange>,
  names: Names,
) {
  const tree = (name: Names[number], title: string, plant: (root: Counter) => (packet: Packet) => void) =>
    counterTree({
      name,
      title: `${version} Statistics/${title}`,
      tap,
      plant(root) {
        const count = plant(root);
        return (_, packet) => count(packet);
      },
    });
  const underTitle = (name: Names[number], title: string, count: (top: Counter, packet: Packet) => void) =>
    tree(name, title, (root) => {
      const top = root.child(title);
      return (packet) => count(top, packet);
    });
  return [
    underTitle(names[0], "All Addresses", (top, { networkSource, networkDestination }) => {
      top.tick(`${networkSource}`);
      top.child(`${networkDestination}`).tick();
    }),
    tree(names[1], "Source and Destination Addresses", (root) => {
      const [sources, destinations] = ["Source", "Destination"].map((side) =>
        root.child(`${side} ${version} Addresses`),
      );
      return ({ networkSource, networkDestination }) => {
        sources.tick(`${networkSource}`);
        destinations.tick(`${networkDestination}`);
      };
    }),
    underTitle(names[2], "Destinations and Ports", (top, packet) =>
      top.tick(`${packet.networkDestination}`, portType(packet), `${packet.destinationPort}`),
    ),
    underTitle(names[3], "IP Protocol Types", (top, packet) => top.tick(portType(packet))),
  ];
}

export const addressStatistics = [
  ...addressTrees("IPv4", ipv4Tap, ["ip_hosts,tree", "ip_srcdst,tree", "dests,tree", "ptype,tree"]),
  ...addressTrees("IPv6", ipv6Tap, ["ipv6_hosts,tree", "ipv6_srcdst,tree", "ipv6_dests,tree", "ipv6_ptype,tree"]),
];
