import { clusterStatus } from "@thresher/cluster/nats";
import { escapeText } from "@thresher/ftypes";
import type { Arguments } from "../arguments/parse.ts";
import { withCluster } from "../cluster/connect.ts";
import { stdout } from "../terminal.ts";
import type { FlagOf } from "./table.ts";

type Cell = string | number;

const mebibytes = (bytes: number) => (bytes / 2 ** 20).toFixed(1);

function table<T>(title: string, entries: readonly T[], columns: Record<string, (entry: T) => Cell>): string {
  const cells = entries.map((entry) => Object.values(columns).map((read) => escapeText(`${read(entry)}`)));
  const rows = entries.length === 0 ? [] : [Object.keys(columns), ...cells];
  const width = (column: number) => Math.max(...rows.map((row) => row[column].length));
  const lines = rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join("  ")}`.trimEnd());
  return [`${title}: ${entries.length}`, ...lines, ""].join("\n");
}

export function run(line: Arguments<FlagOf<"cluster status">>): Promise<void> {
  return withCluster(line, async (cluster) => {
    const status = await clusterStatus(cluster);
    if (line.has("json")) return stdout.write(`${JSON.stringify(status, undefined, 2)}\n`);
    const tables = [
      table("Workers", status.workers, {
        Id: ({ id }) => id,
        Host: ({ host }) => host,
        Version: ({ version }) => version,
        Lua: ({ allowsLua }) => (allowsLua ? "allowed" : "no"),
        Jobs: ({ jobs }) => jobs.length,
        Frames: ({ framesWorked }) => framesWorked,
        Redeliveries: ({ redeliveries }) => redeliveries,
        MiB: ({ memoryBytes }) => mebibytes(memoryBytes),
      }),
      table("Jobs", status.jobs, {
        Id: ({ name }) => name,
        "Lag (shares)": ({ lag }) => lag,
        "MiB stored": ({ storedBytes }) => mebibytes(storedBytes),
      }),
      table("Feeds", status.feeds, {
        Name: ({ name }) => name,
        "Lag (batches)": ({ lag }) => lag,
        "MiB stored": ({ storedBytes }) => mebibytes(storedBytes),
      }),
      table("Probes", status.probes, {
        Feed: ({ feed }) => feed,
        Source: ({ host, source }) => `${host}:${source}`,
        Published: ({ framesPublished }) => framesPublished,
        "Lost in buffer": ({ framesDropped }) => framesDropped,
        "Lost in kernel": ({ kernelDropped }) => kernelDropped,
        "MiB buffered": ({ bufferedBytes }) => mebibytes(bufferedBytes),
      }),
    ];
    stdout.write(tables.join("\n"));
  });
}
