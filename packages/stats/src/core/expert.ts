import { frameTap } from "@thresher/dissectors/link";
import { escapeText } from "@thresher/ftypes";
import { EXPERT_GROUPS, SEVERITIES, type Severity } from "@thresher/proto-tree";
import type { Statistic } from "../statistic.ts";
import { byFirstFrame, mergeBy } from "../toolkit/numbers.ts";
import { right } from "../toolkit/text.ts";

export interface ExpertSummary {
  readonly severity: Severity;
  readonly group: string;
  readonly protocol: string;
  readonly message: string;
  /** The name that filters know it by. */
  readonly field: string;
  count: number;
  readonly firstFrame: number;
}

/** Each severity with its word in the argument and its heading, the gravest first. */
const LEVELS = [
  ["error", "error", "Errors"],
  ["warning", "warn", "Warns"],
  ["note", "note", "Notes"],
  ["chat", "chat", "Chats"],
  ["comment", "comment", "Comments"],
] as const;

const keyOf = ({ severity, protocol, message }: Pick<ExpertSummary, "severity" | "protocol" | "message">) =>
  `${severity}\n${protocol}\n${message}`;

export const expertItems: Statistic<ExpertSummary[], "expert"> = {
  name: "expert",
  form: `[,${LEVELS.map(([, word]) => word).join("|")}][,FILTER]`,
  collect({ pass, argument, listen }) {
    const [first] = argument.split(",");
    const level = LEVELS.find(([, word]) => word === first.toLowerCase());
    const lowest = SEVERITIES[level?.[0] ?? "comment"].value;
    const summaries = new Map<string, ExpertSummary>();
    pass.want({ experts: true });
    listen(
      frameTap,
      (_, { tree, number }) => {
        for (const item of tree.experts ?? []) {
          const { severity, group, protocol, message, field } = item;
          if (SEVERITIES[severity].value < lowest) continue;
          const held = summaries.get(keyOf(item));
          if (held) held.count++;
          else
            summaries.set(keyOf(item), {
              severity,
              group: EXPERT_GROUPS[group].title,
              protocol,
              message,
              field: field.name,
              count: 1,
              firstFrame: number,
            });
        }
      },
      level ? argument.slice(first.length + 1) : argument,
    );
    return () => [...summaries.values()].map((summary) => ({ ...summary }));
  },
  merge: (a, b) => mergeBy([...a, ...b].sort(byFirstFrame), [], keyOf, (x, y) => ({ ...x, count: x.count + y.count })),
  *text(summaries) {
    for (const [severity, , heading] of LEVELS) {
      const own = summaries.filter((summary) => summary.severity === severity);
      if (own.length === 0) continue;
      yield* ["", `${heading} (${own.reduce((sum, { count }) => sum + count, 0)})`, "============="];
      yield "   Frequency      Group           Protocol  Summary";
      for (const { count, group, protocol, message } of own)
        yield `${right(count, 12)} ${right(group, 10)} ${right(protocol, 18)}  ${escapeText(message)}`;
    }
  },
  rows: (summaries) => summaries.map((summary) => ({ ...summary })),
};
