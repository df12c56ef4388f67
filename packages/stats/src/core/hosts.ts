import { Address } from "@thresher/ftypes";
import type { Statistic } from "../statistic.ts";
import { mergeBy } from "../toolkit/numbers.ts";

export interface NamedHost {
  readonly address: string;
  readonly name: string;
}

const ADDRESS_LENGTHS: Readonly<Record<string, number>> = { ip: 4, ipv4: 4, ipv6: 16 };

export const namedHosts: Statistic<NamedHost[], "hosts"> = {
  name: "hosts",
  form: "[,ip][,ipv4][,ipv6]",
  collect({ pass, argument, refuse }) {
    const words = argument === "" ? ["ipv4", "ipv6"] : argument.split(",");
    const lengths = words.map((word) =>
      Object.hasOwn(ADDRESS_LENGTHS, word)
        ? ADDRESS_LENGTHS[word]
        : refuse(`${JSON.stringify(word)} is no kind of address.`),
    );
    return () =>
      pass.session.engine.names
        .knownHosts()
        .filter(({ address }) => lengths.includes(address.length))
        .sort((a, b) => a.address.length - b.address.length)
        .map(({ address, name }) => ({
          address: new Address(address.length === 4 ? "ipv4" : "ipv6", address).toString(),
          name,
        }));
  },
  merge: (a, b) =>
    mergeBy(
      a,
      b,
      ({ address }) => address,
      (_, later) => later,
    ),
  *text(hosts, { captureName = "" }) {
    yield* ["# TShark hosts output", "#", `# Host data gathered from ${captureName}`, ""];
    for (const { address, name } of hosts) yield `${address}\t${name}`;
  },
  rows: (hosts) => hosts.map((host) => ({ ...host })),
};
