export { attachEvents } from "./attach.ts";
export { builtInDecoders } from "./built-in/index.ts";
export { describeEvent, type EventDescription } from "./describe.ts";
export { EventLog, type EventLogOptions } from "./log.ts";
export { eventScheme } from "./scheme.ts";
export {
  type Decoder,
  type DecoderApi,
  type Detail,
  type Event,
  type EventDefinition,
  EventError,
  LAYERS,
  type Layer,
  type QueryType,
  type QueryValue,
  type StandardQueries,
} from "./types.ts";
export { layerView } from "./view.ts";
