import { expert, string, uint32 } from "./builders.ts";
import { defineFields, type ExpertGroup, Field, type FieldGroup, fieldGroup, type Severity } from "./field.ts";
import type { Item } from "./item.ts";
import { NO_BYTES } from "./no-bytes.ts";

/** One expert item of a frame. */
export interface ExpertInfo {
  readonly field: Field;
  readonly severity: Severity;
  readonly group: ExpertGroup;
  /** The short name of the protocol that raised it. */
  readonly protocol: string;
  readonly message: string;
}

type Levels<Key extends string> = Readonly<Record<Key, { readonly value: number; readonly title: string }>>;

export const SEVERITIES: Levels<Severity> = {
  comment: { value: 0x100000, title: "Comment" },
  chat: { value: 0x200000, title: "Chat" },
  note: { value: 0x400000, title: "Note" },
  warning: { value: 0x600000, title: "Warning" },
  error: { value: 0x800000, title: "Error" },
};

export const EXPERT_GROUPS: Levels<ExpertGroup> = {
  checksum: { value: 0x1000000, title: "Checksum" },
  sequence: { value: 0x2000000, title: "Sequence" },
  response: { value: 0x3000000, title: "Response" },
  request: { value: 0x4000000, title: "Request" },
  undecoded: { value: 0x5000000, title: "Undecoded" },
  reassemble: { value: 0x6000000, title: "Reassemble" },
  malformed: { value: 0x7000000, title: "Malformed" },
  debug: { value: 0x8000000, title: "Debug" },
  protocol: { value: 0x9000000, title: "Protocol" },
  security: { value: 0xa000000, title: "Security" },
  comment: { value: 0xb000000, title: "Comment" },
  decryption: { value: 0xc000000, title: "Decryption" },
  assumption: { value: 0xd000000, title: "Assumption" },
  deprecated: { value: 0xe000000, title: "Deprecated" },
};

function namesOf(levels: Levels<string>): Record<number, string> {
  return Object.fromEntries(Object.values(levels).map(({ value, title }) => [value, title]));
}

export const expertProtocol: Field<"protocol"> = new Field("protocol", "Expert Info", { name: "_ws.expert" });

export const expertFields = defineFields("_ws.expert", {
  message: string("Message"),
  group: uint32("Group", { base: "none", names: namesOf(EXPERT_GROUPS) }),
  severity: uint32("Severity level", { base: "none", names: namesOf(SEVERITIES) }),
});

export const strayCharacters: Field<"none"> = expert(
  "warning",
  "undecoded",
  "Trailing stray characters",
  "_ws.string.trailing_stray_characters",
);

/** Found, hidden, beside every expert item of the malformed group. */
export const malformedProtocol: Field<"protocol"> = new Field("protocol", "Malformed Packet", {
  name: "_ws.malformed",
});

export const anyExpertField: FieldGroup = fieldGroup(expertProtocol, expertFields, malformedProtocol);

/** Makes a field count among the marks of faults, so that wanting it runs the code that could find one. */
export function countAsFault(field: Field): void {
  field.groupIds = [...(field.groupIds ?? []), anyExpertField.id];
}

/** Hangs the `_ws.expert` subtree under `parent`. */
export function attachExpert(parent: Item, info: ExpertInfo): void {
  const severity = SEVERITIES[info.severity];
  const group = EXPERT_GROUPS[info.group];
  const tree = parent
    .add(expertProtocol, NO_BYTES, 0, 0)
    .setText(() => `Expert Info (${severity.title}/${group.title}): ${info.message}`)
    .markGenerated();
  if (info.group === "malformed") parent.add(malformedProtocol, NO_BYTES, 0, 0).hide();
  tree.add(info.field, NO_BYTES, 0, 0).setText(info.message).markGenerated();
  tree.addGenerated(expertFields.message, NO_BYTES, info.message).hide();
  tree.addGenerated(expertFields.severity, NO_BYTES, severity.value);
  tree.addGenerated(expertFields.group, NO_BYTES, group.value);
}
