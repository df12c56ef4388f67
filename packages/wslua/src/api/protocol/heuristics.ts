import type { Heuristic } from "@thresher/epan";
import { defineState } from "@thresher/wmem";
import type { Runtime } from "../../runtime.ts";

// Wireshark asks first the heuristic that was added or that matched last. The built-in ones hardly overlap, so their
// order is fixed. A script's may overlap any, so a list that has one is reordered as Wireshark's is.

const reordered = defineState(() => new Set<Heuristic[]>());

function movingToFront(heuristic: Heuristic, list: Heuristic[]): Heuristic {
  const moving: Heuristic = {
    ...heuristic,
    dissect(tvb, packet, parent, context) {
      const used = heuristic.dissect(tvb, packet, parent, context);
      if (used !== 0 && list[0] !== moving) list.unshift(...list.splice(list.indexOf(moving), 1));
      return used;
    },
  };
  return moving;
}

export function addHeuristic(lua: Runtime, heuristic: Heuristic): void {
  const list = lua.engine.heuristicList(heuristic.list);
  const lists = lua.state(reordered);
  if (!lists.has(list)) list.splice(0, list.length, ...list.map((each) => movingToFront(each, list)));
  lists.add(list);
  list.unshift(movingToFront(heuristic, list));
}
