import { OrderedTree } from "@thresher/wmem";
import type { Uuid } from "../uuid.ts";

export type AttributeKind = "service" | "characteristic" | "other";

/** What discovery has shown about one handle. */
export interface Attribute {
  readonly kind?: AttributeKind;
  readonly uuid?: Uuid;
  /** The service and the characteristic that the handle lies within. */
  readonly service?: Uuid;
  readonly characteristic?: Uuid;
}

/** The attributes that a capture has discovered. Handles have 16 bits, which bounds it. */
export class AttributeTable {
  private readonly known = new Map<number, Attribute>();
  private readonly services = new OrderedTree<number, Uuid>();
  private readonly characteristics = new OrderedTree<number, Uuid>();

  learn(handle: number, kind: AttributeKind, uuid: Uuid): void {
    this.known.set(handle, { kind, uuid });
    if (kind === "service") this.services.set(handle, uuid);
    else this.services.delete(handle);
    if (kind === "characteristic") this.characteristics.set(handle, uuid);
    else this.characteristics.delete(handle);
  }

  describe(handle: number): Attribute {
    const own = this.known.get(handle);
    if (own?.kind === "service") return own;
    const [serviceHandle = -1, service] = this.services.atOrBefore(handle) ?? [];
    const [valueHandle = -1, characteristic] = this.characteristics.atOrBefore(handle) ?? [];
    const isWithin = valueHandle > serviceHandle && valueHandle < handle;
    return { ...own, service, characteristic: isWithin ? characteristic : undefined };
  }
}
