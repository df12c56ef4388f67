import { frameTap } from "@thresher/dissectors/link";
import { fieldsOf, type Protocol } from "@thresher/epan";
import type { Row, Statistic } from "../statistic.ts";
import { byFirstFrame, mergeBy } from "../toolkit/numbers.ts";
import { left, rule } from "../toolkit/text.ts";

export interface HierarchyNode {
  readonly protocol: string;
  frames: number;
  bytes: number;
  readonly firstFrame: number;
  readonly children: HierarchyNode[];
}

export const protocolHierarchy: Statistic<HierarchyNode[], "io,phs"> = {
  name: "io,phs",
  collect({ pass, listen }) {
    const top: HierarchyNode[] = [];
    // tshark counts every item at the top of the tree, also those that are no protocol.
    pass.want({ tree: "unarranged" });
    const frameProtocol = pass.session.engine.entries.get("frame")?.protocol as Protocol;
    let countsFrame: boolean | undefined;
    listen(frameTap, (_, { tree, frame, number }) => {
      // It has an item for the frame itself only where a job reads that.
      countsFrame ??=
        tree.isArranged || [frameProtocol.field, ...fieldsOf(frameProtocol)].some((f) => tree.collects(f));
      let siblings = top;
      for (const { field } of tree.root.children) {
        if (field === frameProtocol.field && !countsFrame) continue;
        let node = siblings.find(({ protocol }) => protocol === field.name);
        if (node === undefined) {
          node = { protocol: field.name, frames: 0, bytes: 0, firstFrame: number, children: [] };
          siblings.push(node);
        }
        node.frames++;
        node.bytes += frame.length;
        siblings = node.children;
      }
    });
    return () => structuredClone(top);
  },
  merge: mergeLevels,
  *text(top, _, filter) {
    yield* ["", rule(67), "Protocol Hierarchy Statistics", `Filter: ${filter}`, ""];
    for (const { path, node } of walk(top, []))
      yield `${left("  ".repeat(path.length) + node.protocol, 40)} frames:${node.frames} bytes:${node.bytes}`;
    yield rule(67);
  },
  *rows(top): Iterable<Row> {
    for (const {
      path,
      node: { protocol, frames, bytes },
    } of walk(top, []))
      yield { path: [...path, protocol].join(":"), protocol, frames, bytes };
  },
};

function mergeLevels(a: HierarchyNode[], b: HierarchyNode[]): HierarchyNode[] {
  return mergeBy(
    [...a, ...b].sort(byFirstFrame),
    [],
    ({ protocol }) => protocol,
    (x, y) => ({
      ...x,
      frames: x.frames + y.frames,
      bytes: x.bytes + y.bytes,
      children: mergeLevels(x.children, y.children),
    }),
  );
}

function* walk(
  nodes: readonly HierarchyNode[],
  path: readonly string[],
): Iterable<{ path: readonly string[]; node: HierarchyNode }> {
  for (const node of nodes) {
    yield { path, node };
    yield* walk(node.children, [...path, node.protocol]);
  }
}
