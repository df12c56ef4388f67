import { defineMemo, type Packet } from "@thresher/epan";
import type { Time } from "@thresher/ftypes";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { type Adapter, MAX_OPEN_COMMANDS } from "../adapter.ts";
import { commandFields as cf } from "./command-fields.ts";
import { eventFields as ef } from "./event-fields.ts";

interface Moment {
  readonly frame: number;
  readonly time: Time;
}

/** A command, the Command Status that accepted it, and the event that ended it. */
export interface CommandExchange {
  readonly opcode: number;
  /** The address or handle that the command is about, in hexadecimal, where it has one. */
  readonly target: string;
  readonly command: Moment;
  pending?: Moment;
  response?: Moment;
}

const memo = defineMemo<CommandExchange | undefined>();
const momentOf = (packet: Packet): Moment => ({ frame: packet.number, time: packet.time });
const milliseconds = (from: Moment, to: Moment): number =>
  (to.time.seconds - from.time.seconds) * 1000 + (to.time.nanoseconds - from.time.nanoseconds) / 1e6;

export function trackCommand(
  tree: Item,
  tvb: Tvb,
  packet: Packet,
  { commands }: Adapter,
  opcode: number,
  target: string,
): void {
  if (!packet.visited) {
    const exchange = packet.remember(memo, { opcode, target, command: momentOf(packet) });
    if (exchange && commands.push(exchange) > MAX_OPEN_COMMANDS) commands.shift();
    return;
  }
  const { command, pending, response } = packet.recall(memo) ?? {};
  if (command && pending) {
    tree.addGenerated(cf.pending_in_frame, tvb, pending.frame);
    tree.addGenerated(cf.command_pending_delta, tvb, milliseconds(command, pending));
  }
  if (command && response) {
    tree.addGenerated(cf.response_in_frame, tvb, response.frame);
    tree.addGenerated(cf.command_response_delta, tvb, milliseconds(command, response));
  }
}

export interface Answer {
  /** The commands that the event can answer. */
  readonly opcodes: readonly number[];
  readonly target?: string;
  /** It only says that the command was accepted. */
  readonly isPending?: boolean;
}

function match(
  packet: Packet,
  { commands }: Adapter,
  { opcodes, target, isPending }: Answer,
): CommandExchange | undefined {
  const fits = (open: CommandExchange) =>
    opcodes.includes(open.opcode) && (!target || !open.target || open.target === target);
  // Accepted commands end in the order of their sending.
  const accepted = !target ? -1 : commands.findIndex((open) => open.pending && fits(open));
  const index = accepted >= 0 ? accepted : commands.findLastIndex(fits);
  if (index < 0) return undefined;
  const exchange = commands[index];
  if (isPending) exchange.pending = momentOf(packet);
  else {
    exchange.response = momentOf(packet);
    commands.splice(index, 1);
  }
  return exchange;
}

export function trackAnswer(tree: Item, tvb: Tvb, packet: Packet, adapter: Adapter, answer: Answer): void {
  const exchange = packet.visited ? packet.recall(memo) : packet.remember(memo, match(packet, adapter, answer));
  if (exchange === undefined) return;
  const { command, pending, response } = exchange;
  tree.addGenerated(ef.command_in_frame, tvb, command.frame);
  if (answer.isPending && response) tree.addGenerated(ef.response_in_frame, tvb, response.frame);
  if (!answer.isPending && pending) tree.addGenerated(ef.pending_in_frame, tvb, pending.frame);
  if (answer.isPending && pending) tree.addGenerated(ef.command_pending_delta, tvb, milliseconds(command, pending));
  if (pending && response) tree.addGenerated(ef.pending_response_delta, tvb, milliseconds(pending, response));
  if (!answer.isPending && response) tree.addGenerated(ef.command_response_delta, tvb, milliseconds(command, response));
}
