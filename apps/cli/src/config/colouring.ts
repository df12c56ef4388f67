import { FilterError } from "@thresher/dfilter";
import { addColoringRule } from "@thresher/dissectors";
import type { Packet } from "@thresher/epan";
import type { Highlight } from "@thresher/print";
import { forEachLine, type Profile } from "./folders.ts";

interface Rule extends Highlight {
  readonly name: string;
  readonly filter: string;
}

const INK = "#12272e";
const rule = (name: string, filter: string, background: string, foreground = INK): Rule => ({
  name,
  filter,
  background,
  foreground,
});

const DEFAULT_RULES: readonly Rule[] = [
  rule(
    "Bad TCP",
    "tcp.analysis.flags && !(tcp.analysis.window_update || tcp.analysis.keep_alive || tcp.analysis.keep_alive_ack)",
    INK,
    "#f78787",
  ),
  rule("ICMP errors", "icmp.type in {3..5, 11} || icmpv6.type in {1..4}", INK, "#b7f774"),
  rule("ARP", "arp", "#faf0d7"),
  rule("ICMP", "icmp || icmpv6", "#fce0ff"),
  rule("TCP RST", "tcp.flags.reset == 1", "#a40000", "#fffc9c"),
  rule("HTTP", "http || tcp.port == 80", "#e4ffc7"),
  rule("TCP SYN/FIN", "tcp.flags & 0x03", "#a0a0a0"),
  rule("TCP", "tcp", "#e7e6ff"),
  rule("UDP", "udp", "#daeeff"),
  rule("Broadcast", "eth[0] & 1", "#ffffff", "#babdb6"),
];

function rulesOf(profile: Profile): readonly Rule[] {
  const file = profile.file("colorfilters");
  if (file === undefined) return DEFAULT_RULES;
  const rules: Rule[] = [];
  const colour = (channels: string) =>
    `#${channels
      .split(",")
      .map((channel) => ((Number(channel) >> 8) & 0xff).toString(16).padStart(2, "0"))
      .join("")}`;
  forEachLine(file, "@NAME@FILTER@[R,G,B][R,G,B]", (line) => {
    const [, disabled, name, filter, background, foreground] =
      /^(!?)@([^@]*)@(.*)@\[(\d+,\d+,\d+)\]\[(\d+,\d+,\d+)\]$/.exec(line) ?? [];
    if (disabled === "") rules.push(rule(name, filter, colour(background), colour(foreground)));
    return name !== undefined;
  });
  return rules;
}

/** Returns a function that finds a dissected frame's rule, and notes it in the frame's tree. */
export function createColouring(
  profile: Profile,
  compile: (filter: string) => (packet: Packet) => boolean,
): (packet: Packet) => Highlight | undefined {
  const rules = rulesOf(profile).flatMap((each) => {
    try {
      return [{ ...each, matches: compile(each.filter) }];
    } catch (error) {
      // Most rule files name protocols that thresher lacks.
      if (error instanceof FilterError) return [];
      throw error;
    }
  });
  return (packet) => {
    const found = rules.find(({ matches }) => matches(packet));
    if (found) addColoringRule(packet, found.name, found.filter);
    return found;
  };
}
