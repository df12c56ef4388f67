import type { Item } from "@thresher/proto-tree";
import { Borrowed } from "../../binding/arguments.ts";
import type { FrameScope } from "../../runtime.ts";

export class TreeItem extends Borrowed<FrameScope> {
  static readonly title = "TreeItem";
  /** Takes the children. */
  readonly tree: Item;
  /** Takes the label and the flags. For the tree that a dissector is given, it is a hidden stand-in. */
  readonly item: Item;

  constructor(scope: FrameScope, tree: Item, item: Item = tree) {
    super(scope);
    this.tree = tree;
    this.item = item;
  }
}
