import { DISSECTING, FLAGS, WRITING } from "../arguments/flags.ts";
import type { Flags } from "../arguments/parse.ts";
import { CONNECTING, FEED } from "../cluster/flags.ts";
import { EVENT_FLAGS } from "../events/flags.ts";
import { CAPTURING, PER_INTERFACE } from "../live/flags.ts";

export interface Command {
  /** What follows its name and its options. */
  readonly operands?: string;
  readonly summary: string;
  /** Words that are no flags mean something to it. */
  readonly takesWords?: boolean;
  readonly flags: Flags;
  /** All after its leading flags are operands, even what starts with a minus sign. */
  readonly takesRest?: boolean;
}

/** The commands beside the main one. Help, completion and the manual page are all made from this. */
export const COMMANDS = {
  view: {
    operands: "FILE | -i NAME | --feed NAME --nats URL",
    summary: "look at a capture in the browser",
    takesWords: true,
    flags: {
      listen: { value: "[HOST:]PORT", help: "where to serve the page (default a free port on loopback)" },
      "read-file": FLAGS["read-file"],
      "display-filter": { ...FLAGS["display-filter"], help: "the filter to begin with" },
      t: FLAGS.t,
      memory: { value: "MIB", help: "the budget for unfinished reassembly (default 32)" },
      X: FLAGS.X,
      ...DISSECTING,
      interface: CAPTURING.interface,
      ...PER_INTERFACE,
      autostop: { ...CAPTURING.autostop, help: "stop capturing at duration (s) or packets" },
      ...CONNECTING,
      ...FEED,
    },
  },
  info: { operands: "FILE...", summary: "describe captures", takesWords: true, flags: {} },
  merge: { operands: "-w OUT FILE...", summary: "merge captures by time", takesWords: true, flags: WRITING },
  dftest: {
    operands: "FILTER",
    summary: "show how a display filter compiles",
    flags: { C: FLAGS.C, X: FLAGS.X, decoder: FLAGS.decoder },
    takesRest: true,
  },
  events: {
    operands: "-r FILE",
    summary: "group frames into packets, transactions and exchanges",
    flags: {
      "read-file": FLAGS["read-file"],
      ...EVENT_FLAGS,
      c: FLAGS.c,
      X: FLAGS.X,
      ...DISSECTING,
    },
  },
  worker: {
    operands: "--nats URL",
    summary: "serve a cluster's jobs",
    flags: {
      ...CONNECTING,
      "allow-lua": { help: "take jobs that run Lua scripts, and run those in the sandbox" },
      metrics: { value: "[HOST:]PORT", help: "offer Prometheus metrics at /metrics, by default on loopback" },
    },
  },
  probe: {
    operands: "-i NAME --nats URL --feed NAME",
    summary: "publish live frames to a feed",
    takesWords: true,
    flags: {
      interface: CAPTURING.interface,
      ...PER_INTERFACE,
      c: FLAGS.c,
      autostop: { ...CAPTURING.autostop, help: "stop at duration (s) or packets" },
      o: { value: "extcap.INTERFACE.NAME:VALUE", help: "a setting of an extcap program" },
      ...CONNECTING,
      feed: { value: "NAME", help: "the feed to publish to" },
      "probe-buffer": { value: "MIB", help: "how much to hold while the server is away (default 64)" },
    },
  },
  "cluster up": {
    summary: "start a server and workers on this machine",
    flags: {
      port: { value: "PORT", help: "the server's port on loopback (default 4222)" },
      workers: { value: "COUNT", help: "how many workers (default one a core)" },
    },
  },
  "cluster status": {
    operands: "--nats URL",
    summary: "show workers, jobs, feeds, lag and losses",
    flags: { ...CONNECTING, json: { help: "print it as JSON" } },
  },
  completion: { operands: "bash|zsh|fish", summary: "print a shell's completion script", takesWords: true, flags: {} },
  manual: { summary: "print the manual page, for man -l -", flags: {} },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;
export type FlagOf<Name extends CommandName> = keyof (typeof COMMANDS)[Name]["flags"] & string;

export const commandEntries = (): [CommandName, Command][] => Object.entries(COMMANDS) as [CommandName, Command][];

export function usageOf(name: CommandName): string {
  const { operands, flags }: Command = COMMANDS[name];
  return ["thresher", name, Object.keys(flags).length > 0 && "[options]", operands].filter(Boolean).join(" ");
}
