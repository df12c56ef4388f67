import { frameTap } from "@thresher/dissectors/link";
import { counterTree } from "../kinds/counter-tree.ts";

const LOWER_BOUNDS = [0, 20, 40, 80, 160, 320, 640, 1280, 2560, 5120];

export const packetLengths = counterTree({
  name: "plen,tree",
  title: "Packet Lengths",
  tap: frameTap,
  plant(root) {
    const all = root.child("Packet Lengths");
    const ranges = LOWER_BOUNDS.map((low, index) =>
      all.child(
        index + 1 < LOWER_BOUNDS.length ? `${low}-${LOWER_BOUNDS[index + 1] - 1}` : `${low} and greater`,
        "range",
      ),
    );
    return (_, { frame: { length } }) => {
      all.measure(length);
      ranges[LOWER_BOUNDS.findLastIndex((low) => low <= length)].measure(length);
    };
  },
});
