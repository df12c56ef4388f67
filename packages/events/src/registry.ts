import { SettingError } from "@thresher/epan";
import { FIELD_TYPES, standardQuery } from "./queries.ts";
import type { Decoder, Event } from "./types.ts";

/** The names of an event's own properties, which filters use too. */
export const PROPERTIES = ["type", "layer", "decoder", "fault", "first_frame", "last_frame", "children"];

const NAME = /^[A-Za-z]\w*$/;

export interface Callback {
  readonly decoder: Decoder;
  /** An event's type, or a display filter. */
  readonly selector: string;
  readonly run: (event: Event) => unknown;
}

/** Says which decoder could not be set up, and why. */
export function refusal(decoder: Decoder, cause: unknown): SettingError {
  return new SettingError(
    `The decoder ${JSON.stringify(decoder.name)}: ${cause instanceof Error ? cause.message : cause}`,
  );
}

export function checkDecoders(decoders: readonly Decoder[]): void {
  for (const [index, decoder] of decoders.entries()) {
    if (!NAME.test(decoder.name))
      throw refusal(decoder, "its name must be a letter, then letters, digits or underscores.");
    if (decoders.findIndex(({ name }) => name === decoder.name) < index)
      throw refusal(decoder, "another has this name.");
    for (const [name, type] of Object.entries(decoder.queries ?? {})) {
      if (!NAME.test(name))
        throw refusal(
          decoder,
          `the query name ${JSON.stringify(name)} must be a letter, then letters, digits or underscores.`,
        );
      if (standardQuery(name) || PROPERTIES.includes(name))
        throw refusal(decoder, `${name} is a standard query, and needs no declaration.`);
      if (!Object.hasOwn(FIELD_TYPES, type))
        throw refusal(decoder, `the type of ${name} must be one of: ${Object.keys(FIELD_TYPES).join(", ")}.`);
    }
  }
}
