import { MalformedError, ReportedBoundsError, Tvb } from "@thresher/tvbuff";
import { expect, test } from "vitest";
import {
  addChecksum,
  Column,
  checksumStatus,
  defineFields,
  expert,
  fieldGroup,
  flag,
  string,
  Tree,
  uint8,
  uint16,
} from "./index.ts";

const f = defineFields("toy", {
  flags: uint8("Flags", { base: "hex" }),
  urgent: flag("Urgent", 0x80),
  kind: uint8("Kind", { mask: 0x03, names: { 1: "Hello" } }),
  bits: uint8("Bits"),
  sum: uint16("Checksum", { base: "hex" }),
  status: checksumStatus(),
  name: string("Name"),
  odd: expert("warning", "protocol", "Odd"),
});
const details = fieldGroup(f.name, f.odd);
const tvb = Tvb.of(Uint8Array.of(0x81, 0x12, 0x34, 0x68, 0x69));
const labels = (item) => item.children.flatMap((child) => [child.label, ...labels(child)]);

function visibleTree() {
  const tree = new Tree();
  tree.wantAll();
  tree.reset();
  return tree;
}

test("labels bitmasks, bits and checksums as tshark does", () => {
  const { root } = visibleTree();
  root.cursor(tvb).addBitmask(f.flags, [f.urgent, f.kind]);
  root.addBits(f.bits, tvb, 10, 3);
  addChecksum(root, { checksum: f.sum, status: f.status }, tvb, 1, 0x1235);
  expect(labels(root)).toEqual([
    "Flags: 0x81, Urgent, Kind: Hello",
    "1... .... = Urgent: True",
    ".... ..01 = Kind: Hello (1)",
    "..01 0... = Bits: 2",
    "Checksum: 0x1234 incorrect, should be 0x1235",
    "Checksum Status: Bad",
  ]);
});

test("builds only what is wanted, and throws the same either way", () => {
  const tree = new Tree();
  const slot = tree.wantFields([f.kind]);
  tree.reset();
  expect(tree.root.addBitmask(f.flags, tvb, 0, [f.urgent, f.kind])).toBe(tree.ghost);
  expect(tree.occurrences(slot).map((item) => item.value)).toEqual([1]);
  expect(() => tree.root.add(f.name, tvb, 3, 9)).toThrow(ReportedBoundsError);
});

test("wanting expert items wants the groups that can raise one", () => {
  const tree = new Tree();
  expect(tree.root.wants(details)).toBe(false);
  tree.wantExperts();
  tree.root.addExpert(f.odd);
  expect([tree.root.wants(details), tree.experts[0].message]).toEqual([true, "Odd"]);
});

test("refuses a tree past the depth limit", () => {
  let item = visibleTree().root;
  expect(() => {
    for (;;) item = item.addText(tvb, 0, 1, "deeper");
  }).toThrow(MalformedError);
  expect(item.depth).toBe(500);
});

test("a column keeps what is before its fence", () => {
  const column = new Column(100);
  column.want();
  column.set("first ");
  column.fence();
  column.set("lost");
  column.set("second");
  expect(column.text).toBe("first second");
});
