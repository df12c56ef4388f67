import { type Packet, type Pass, SettingError } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import { SEVERITIES } from "@thresher/proto-tree";
import { startStatistic } from "@thresher/stats";
import type { Table, TableRow } from "../api.ts";
import { quoted } from "./detail.ts";

export const MAX_TABLE_ROWS = 2000;

/** A table in the making. Its pass is taken over the frames, and `hear` is told of each. */
export interface Tabulation {
  hear?(packet: Packet): void;
  result(): Table;
}

function tableOf<T>(columns: string[], entries: readonly T[], rowOf: (entry: T) => TableRow): Table {
  const rows = entries.slice(0, MAX_TABLE_ROWS).map(rowOf);
  return { columns, rows, omitted: entries.length - rows.length };
}

interface Branch {
  frames: number;
  bytes: number;
  readonly title: string;
  readonly path: readonly string[];
  readonly children: Map<string, Branch>;
}

/** Unlike `io,phs` it counts protocols alone, which takes no tree and gives each row a filter. */
function hierarchy(pass: Pass): Tabulation {
  const root: Branch = { frames: 0, bytes: 0, title: "", path: [], children: new Map() };
  const flatten = (branch: Branch): Branch[] =>
    [...branch.children.values()].sort((a, b) => b.frames - a.frames).flatMap((child) => [child, ...flatten(child)]);
  pass.want({ layers: true });
  return {
    hear({ layers, frame }) {
      let parent = root;
      root.frames++;
      for (const { name, title } of layers) {
        if (name === "ethertype") continue;
        const branch = parent.children.get(name) ?? {
          frames: 0,
          bytes: 0,
          title,
          path: [...parent.path, name],
          children: new Map(),
        };
        parent.children.set(name, branch);
        branch.frames++;
        branch.bytes += frame.length;
        parent = branch;
      }
    },
    result: () =>
      tableOf(["Protocol", "% of frames", "Frames", "Bytes"], flatten(root), ({ title, frames, bytes, path }) => ({
        cells: [title, Math.round((1000 * frames) / root.frames) / 10, frames, bytes],
        depth: path.length - 1,
        filter: `frame.protocols matches r"^(ethertype:)?${path.map((name) => name.replaceAll(".", "\\.")).join(":(ethertype:)?")}(:|$)"`,
      })),
  };
}

type Layer = "eth" | "ip" | "ipv6" | "tcp" | "udp";

const endText = (address: string, port: number | undefined) =>
  port === undefined ? address : `${address.includes(":") ? `[${address}]` : address}:${port}`;

function endFilter(layer: Layer, address: string, port: number | undefined, side: "src" | "dst"): string {
  if (port === undefined) return `${layer}.${side} == ${address}`;
  return `${address.includes(":") ? "ipv6" : "ip"}.${side} == ${address} && ${layer}.${side}port == ${port}`;
}

const eitherWay = (filterOf: (from: "src" | "dst", to: "src" | "dst") => string) =>
  `(${filterOf("src", "dst")}) || (${filterOf("dst", "src")})`;

function conversations(pass: Pass, layer: Layer): Tabulation {
  const result = startStatistic(pass, `conv,${layer}`);
  const columns = ["A", "B", "Frames", "Bytes →", "Bytes ←", "Start", "Duration"];
  const seconds = (value: number) => Math.round(1000 * value) / 1000;
  return {
    result: () =>
      tableOf(
        columns,
        result().data.conversations,
        ({ addressA, portA, addressB, portB, stream, start, end, ...sent }) => ({
          cells: [
            endText(addressA, portA),
            endText(addressB, portB),
            sent.framesToA + sent.framesToB,
            sent.bytesToB,
            sent.bytesToA,
            seconds(start),
            seconds(end - start),
          ],
          filter:
            stream === undefined
              ? eitherWay(
                  (from, to) =>
                    `${endFilter(layer, addressA, portA, from)} && ${endFilter(layer, addressB, portB, to)}`,
                )
              : `${layer}.stream == ${stream}`,
        }),
      ),
  };
}

function endpoints(pass: Pass, layer: Layer): Tabulation {
  const result = startStatistic(pass, `endpoints,${layer}`);
  const columns = ["Endpoint", "Frames sent", "Bytes sent", "Frames received", "Bytes received"];
  return {
    result: () =>
      tableOf(columns, result().data, ({ address, port, txFrames, txBytes, rxFrames, rxBytes }) => ({
        cells: [endText(address, port), txFrames, txBytes, rxFrames, rxBytes],
        filter: eitherWay((side) => endFilter(layer, address, port, side)),
      })),
  };
}

function expertItems(pass: Pass): Tabulation {
  const result = startStatistic(pass, "expert");
  const gravestFirst = () =>
    result().data.toSorted((a, b) => SEVERITIES[b.severity].value - SEVERITIES[a.severity].value || b.count - a.count);
  return {
    result: () =>
      tableOf(
        ["Severity", "Summary", "Group", "Protocol", "Count"],
        gravestFirst(),
        ({ severity, message, group, protocol, count }) => ({
          cells: [SEVERITIES[severity].title, escapeText(message), group, protocol, count],
          severity,
          filter: `_ws.expert.message == ${quoted(message)}`,
        }),
      ),
  };
}

/** `name` is `hierarchy`, `expert`, or `conversations` or `endpoints` with a layer after a comma. */
export function tabulate(pass: Pass, name: string): Tabulation {
  if (name === "hierarchy") return hierarchy(pass);
  if (name === "expert") return expertItems(pass);
  const [, kind, layer] = /^(conversations|endpoints),(eth|ip|ipv6|tcp|udp)$/.exec(name) ?? [];
  if (kind === undefined) throw new SettingError(`There is no table ${JSON.stringify(name)}.`);
  return (kind === "endpoints" ? endpoints : conversations)(pass, layer as Layer);
}
