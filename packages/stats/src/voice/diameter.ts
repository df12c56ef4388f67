import { diameterTap } from "@thresher/dissectors/diameter";
import { escapeText, formatValue } from "@thresher/ftypes";
import { responseTimeTable } from "../kinds/response-times.ts";
import type { Statistic } from "../statistic.ts";
import { toSeconds } from "../toolkit/numbers.ts";
import { fixed } from "../toolkit/text.ts";

const byCommand = responseTimeTable({
  name: "diameter,srt",
  title: "Diameter",
  tap: diameterTap,
  answer: ({ command, commandName, responseTime }) =>
    responseTime && { index: command, name: commandName, time: responseTime },
});

/** tshark numbers the rows from 1, where the data keeps each command's code. */
export const diameterTimes: typeof byCommand = {
  ...byCommand,
  text: (commands, ...rest) =>
    byCommand.text(
      commands.map((command, i) => ({ ...command, index: i + 1 })),
      ...rest,
    ),
};

/** The values of one message, each with its name, in the order of the line that shows them. */
export interface DiameterLine {
  readonly frame: number;
  readonly isRequest: boolean;
  readonly isPaired: boolean;
  readonly values: readonly (readonly [name: string, value: string])[];
}

export const diameterAvps: Statistic<DiameterLine[], "diameter,avp"> = {
  name: "diameter,avp",
  form: "[,COMMAND[,AVP...]]",
  collect({ pass, argument, listen, refuse }) {
    const [command = "", ...names] = argument.split(",").map((part) => part.trim());
    if (!/^(\*|\d*)$/.test(command)) refuse(`The command "${command}" is neither a number nor *.`);
    const readers = names.map((name) => pass.reader(name.startsWith("diameter.") ? name : `diameter.${name}`));
    const lines: DiameterLine[] = [];
    let previous = { frame: 0, index: 0 };
    listen(
      diameterTap,
      (message, packet) => {
        const { tvb, isRequest, responseTime } = message;
        previous = { frame: packet.number, index: previous.frame === packet.number ? previous.index + 1 : 0 };
        if (Number(command) > 0 && Number(command) !== message.command) return;
        const head = {
          frame: packet.number,
          time: fixed(toSeconds(packet.time), 6),
          src: packet.source,
          srcport: packet.sourcePort,
          dst: packet.destination,
          dstport: packet.destinationPort,
          proto: "diameter",
          msgnr: previous.index,
          is_request: Number(isRequest),
          cmd: message.command,
          req_frame: message.requestFrame,
          ans_frame: message.answerFrame,
          resp_time: fixed(responseTime ? toSeconds(responseTime) : 0, 6),
        };
        const avps = readers
          .flatMap((read) => [...read()])
          .filter(
            (item) =>
              item.tvb.source === tvb.source &&
              item.position >= tvb.sourceOffset &&
              item.position < tvb.sourceOffset + tvb.reportedLength,
          )
          .sort((a, b) => a.position - b.position);
        const values = [
          ...Object.entries(head).map(([name, value]) => [name, `${value}`] as const),
          ...avps.map(({ field, value }) => [field.title, formatValue(field, value)] as const),
        ];
        lines.push({ frame: packet.number, isRequest, isPaired: responseTime !== undefined, values });
      },
      "",
    );
    return () => [...lines];
  },
  merge: (a, b) => [...a, ...b].sort((x, y) => x.frame - y.frame),
  *text(lines) {
    for (const { values } of lines) yield values.map(([name, value]) => `${name}='${escapeText(value)}' `).join("");
    const requests = lines.filter(({ isRequest }) => isRequest).length;
    yield* ["=== Diameter Summary ===", `request count:\t${requests}`, `answer count:\t${lines.length - requests}`];
    yield `req/ans pairs:\t${lines.filter(({ isPaired }) => isPaired).length}`;
  },
  rows: (lines) => lines.map(({ values }) => Object.fromEntries(values)),
};
