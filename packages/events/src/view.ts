import { type Event, LAYERS, type Layer } from "./types.ts";

/**
 * Turns frames, given in order, into a layer's view. A frame stands for its highest ancestor that is not above the
 * layer. That event is returned for the first of its frames, and nothing for the others.
 */
export function layerView(layer: Layer): (frame: Event) => Event | undefined {
  const rank = LAYERS.indexOf(layer);
  const shown = new WeakSet<Event>();
  return (frame) => {
    let event = frame;
    while (event.parent && LAYERS.indexOf(event.parent.layer) <= rank) event = event.parent;
    if (shown.has(event)) return undefined;
    shown.add(event);
    return event;
  };
}
