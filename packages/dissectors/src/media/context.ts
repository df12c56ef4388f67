import type { Packet } from "@thresher/epan";
import { escapeText } from "@thresher/ftypes";
import {
  expertProtocol,
  type Field,
  type FieldGroup,
  type FieldSet,
  fieldGroup,
  malformedProtocol,
  textField,
} from "@thresher/proto-tree";
import { frameProtocolsField } from "../link/frame.ts";

/** What the `media_type` table passes to a body's dissector. */
export interface MediaContext {
  /** In lower case, without its parameters. */
  readonly type: string;
  /** What follows the type in the header, such as `charset=utf-8`. */
  readonly parameters: string;
}

/** Reads the value of a Content-Type header. */
export function parseContentType(value: string): MediaContext {
  const mark = value.indexOf(";");
  return {
    type: value.trimStart().split(/[;\s]/, 1)[0].toLowerCase(),
    parameters: mark < 0 ? "" : value.slice(mark + 1).trimStart(),
  };
}

/** One parameter's value, without its quotes. The name is given in lower case. */
export function parameterOf({ parameters }: MediaContext, name: string): string | undefined {
  for (const [, key, quoted, bare] of parameters.matchAll(/([^=;\s]+)(?:\s*=\s*(?:"([^"]*)"?|([^;\s]*)))?/g))
    if (key.toLowerCase() === name) return quoted ?? bare;
  return undefined;
}

/** `: text/plain`, for the label of a body's protocol. */
export function typeSuffix(context: MediaContext | undefined): string {
  return context?.type === undefined ? "" : `: ${escapeText(context.type)}`;
}

/** Ends the summary with the body's type. */
export function noteType(packet: Packet, context: MediaContext | undefined): void {
  if (packet.info.active && context?.type !== undefined)
    packet.info.appendSeparated(" ", `(${escapeText(context.type)})`);
}

/** All that parsing a body could show. A body keeps no state, so it is not parsed for a job that wants none of this. */
export function bodyGroup(...members: readonly (Field | FieldSet)[]): FieldGroup {
  return fieldGroup(...members, textField, malformedProtocol, expertProtocol, frameProtocolsField);
}
