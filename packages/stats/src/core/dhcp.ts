import { dhcpTap, MESSAGE_TYPE_NAMES } from "@thresher/dissectors/dhcp";
import type { Statistic } from "../statistic.ts";
import { type Count, mergeCounts, Tally } from "../toolkit/numbers.ts";
import { left, rule } from "../toolkit/text.ts";

export const dhcpCounts: Statistic<Count[], "dhcp,stat"> = {
  name: "dhcp,stat",
  collect({ listen }) {
    const types = new Tally();
    listen(dhcpTap, (type, packet) => types.add(type, packet));
    return () => types.counts();
  },
  merge: mergeCounts,
  *text(types, _, filter) {
    yield* ["", rule(101), "DHCP (BOOTP) Statistics:", `Filter for statistics: ${filter}`];
    yield* ["DHCP Message Type |Packets |", "DHCP Statistics"];
    for (const name of Object.values(MESSAGE_TYPE_NAMES))
      yield `${left(name ?? "", 25)} |${types.find(({ key }) => key === name)?.count ?? 0} |`;
    yield rule(101);
  },
  rows: (types) => types.map(({ key, count }) => ({ type: key, count })),
};
