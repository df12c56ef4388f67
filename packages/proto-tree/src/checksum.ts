import { hex } from "@thresher/ftypes";
import type { Tvb } from "@thresher/tvbuff";
import { uint8 } from "./builders.ts";
import type { Field } from "./field.ts";
import type { Item } from "./item.ts";
import { Phrase } from "./phrase.ts";

const UNVERIFIED = new Phrase(" [unverified]");

export const ChecksumStatus = { bad: 0, good: 1, unverified: 2, notPresent: 3, illegal: 4 } as const;

/** The field that says whether a checksum holds. */
export function checksumStatus(title = "Checksum Status", name?: string): Field<"uint8"> {
  return uint8(title, {
    name,
    base: "none",
    names: { 0: "Bad", 1: "Good", 2: "Unverified", 3: "Not present", 4: "Illegal" },
  });
}

export interface ChecksumFields {
  readonly checksum: Field<"uint8" | "uint16" | "uint24" | "uint32">;
  readonly status?: Field<"uint8">;
  /** The expert item for a wrong checksum. */
  readonly bad?: Field<"none">;
}

/** Adds a checksum and its status. `expected` is the right value, or `undefined` where it was not worked out. */
export function addChecksum(tree: Item, fields: ChecksumFields, tvb: Tvb, offset: number, expected?: number): Item {
  const { checksum, bad } = fields;
  const item = tree.add(checksum, tvb, offset);
  let status: number = ChecksumStatus.unverified;
  if (expected === undefined) {
    item.appendText(UNVERIFIED);
  } else if (expected === tvb.uint(offset, checksum.width, checksum.littleEndian)) {
    status = ChecksumStatus.good;
    item.appendText(" [correct]");
  } else {
    status = ChecksumStatus.bad;
    const advice = `should be ${hex(expected, 2 * checksum.width)}`;
    item.appendText(` incorrect, ${advice}`);
    if (bad) item.addExpert(bad, `${bad.title} [${advice}]`);
  }
  if (fields.status) tree.addGenerated(fields.status, tvb, status, offset);
  return item;
}
