import type { Dissector, Packet, Protocol } from "@thresher/epan";
import type { Item } from "@thresher/proto-tree";
import type { Tvb } from "@thresher/tvbuff";
import { data } from "../link/data.ts";
import { bodyGroup, type MediaContext } from "./context.ts";
import { urlencodedForm } from "./form.ts";
import { gif } from "./gif.ts";
import { jpeg } from "./jpeg.ts";
import { json } from "./json.ts";
import { media, textLines } from "./plain.ts";
import { png } from "./png.ts";
import { xml } from "./xml.ts";

/** The formats that keep no state, and hand on only to each other. */
export const LEAF_FORMATS: readonly Protocol[] = [media, textLines, json, xml, urlencodedForm, png, gif, jpeg];

const leaves = new Set([...LEAF_FORMATS, data]);
const anyLeafField = bodyGroup(...[...leaves].flatMap(({ field, fields = [] }) => [field, fields].flat()));

/** A type without a dissector of its own goes to that of its family, `multipart/`, or of its suffix, `+xml`. */
function keyOf(packet: Packet, type: string): string {
  if (packet.lookup("media_type", type) !== undefined) return type;
  return type.startsWith("multipart/") ? "multipart/" : type.endsWith("+xml") ? "+xml" : type;
}

export const hasDissector = (packet: Packet, { type }: MediaContext): boolean =>
  packet.lookup("media_type", keyOf(packet, type)) !== undefined;

/** Runs the dissector of a body's type. Returns 0 if there is none, or it declines. */
export function tryMedia(tvb: Tvb, packet: Packet, parent: Item, context: MediaContext): number {
  return packet.tryTable("media_type", keyOf(packet, context.type), tvb, parent, context);
}

/** Whether anything would come of dissecting a body. Most jobs never look at one, and need not join or decode it. */
export function isMediaWanted(tree: Item, packet: Packet, type: string | undefined, heuristics?: string): boolean {
  if (tree.wants(anyLeafField) || packet.info.active || packet.listsLayers) return true;
  if (type !== undefined && mayDoMore(packet.lookup("media_type", keyOf(packet, type)))) return true;
  return heuristics !== undefined && (packet.engine.heuristics.get(heuristics)?.some(mayDoMore) ?? false);
}

function mayDoMore(dissector: Dissector | undefined): boolean {
  return dissector !== undefined && !leaves.has(dissector.entry.protocol);
}
