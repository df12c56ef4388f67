import { http2Tap } from "@thresher/dissectors/http2";
import { counterTree } from "../kinds/counter-tree.ts";

export const http2Tree = counterTree({
  name: "http2,tree",
  title: "HTTP2",
  tap: http2Tap,
  plant(root) {
    const frames = root.child("HTTP2");
    frames.child("Type");
    return (type) => frames.tick("Type", type);
  },
});
