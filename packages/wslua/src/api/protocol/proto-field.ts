import { FIELD_TYPES, type FieldType } from "@thresher/ftypes";
import { Field } from "@thresher/proto-tree";
import { type Arguments, toNumber, toText } from "../../binding/arguments.ts";
import { defineClass, type Installer, mapEntries, type Native } from "../../binding/define.ts";
import { displayText, encode } from "../../vm/text.ts";
import { LuaObject, LuaTable } from "../../vm/values.ts";
import { FIELD_TYPE_NUMBERS, typeKey } from "../constants.ts";
import { fitOf } from "../tree/fetch.ts";
import { constantAt, fieldName, fieldOptions, type Positions } from "./field-options.ts";

export class ProtoField extends LuaObject {
  static readonly title = "ProtoField";
  readonly field: Field;
  readonly fit: ReturnType<typeof fitOf>;
  /** It was in its protocol's `fields` when loading ended. */
  isRegistered = false;

  constructor(field: Field) {
    super();
    this.field = field;
    this.fit = fitOf(field.type);
  }
}

interface Signature extends Positions {
  readonly name: number;
  readonly title: number;
  readonly description: number;
}

function create(args: Arguments, type: FieldType, at: Signature): ProtoField {
  const name = fieldName(args, at.name);
  const title = args.string(at.title, name) || args.refuse(at.title, "cannot be an empty string");
  const description = toText(args.at(at.description));
  const options = { ...fieldOptions(args, type, at), name, description: description && displayText(description) };
  return new ProtoField(new Field(type, displayText(title), options));
}

const NAMED = { name: 1, title: 2 };
const MASKED: Signature = { ...NAMED, base: 3, names: 4, mask: 5, description: 6 };

/** The constructors that take a name, a title, a base, value names, a mask and a description. */
const NUMERIC = {
  ...Object.fromEntries(FIELD_TYPES.filter((type) => /^u?int(8|16|24|32|64)$/.test(type)).map((type) => [type, type])),
  char: "char",
  framenum: "framenum",
  bool: "boolean",
} satisfies Record<string, FieldType>;

/** Those whose third argument is a base or else the description. */
const DISPLAYED = {
  string: "string",
  stringz: "stringz",
  bytes: "bytes",
  ubytes: "uintBytes",
  absolute_time: "absoluteTime",
} as const;

const PLAIN = {
  none: "none",
  ipv4: "ipv4",
  ipv6: "ipv6",
  ipx: "ipxnet",
  ether: "ether",
  guid: "guid",
  oid: "oid",
  protocol: "protocol",
  rel_oid: "relativeOid",
  systemid: "systemId",
  eui64: "eui64",
  relative_time: "relativeTime",
} as const;

const floating =
  (type: FieldType): Native =>
  (args) =>
    create(
      args,
      type,
      args.at(3) instanceof LuaTable ? { ...NAMED, names: 3, description: 4 } : { ...NAMED, description: 3 },
    );

export const protoFieldClass: Installer = defineClass(ProtoField, {
  statics: {
    ...mapEntries<FieldType, Native>(NUMERIC, (type) => (args) => create(args, type, MASKED)),
    ...mapEntries<FieldType, Native>(PLAIN, (type) => (args) => create(args, type, { ...NAMED, description: 3 })),
    ...mapEntries<FieldType, Native>(DISPLAYED, (type) => (args) => {
      const hasBase = toNumber(args.at(3)) !== undefined;
      return create(args, type, hasBase ? { ...NAMED, base: 3, description: 4 } : { ...NAMED, description: 3 });
    }),
    float: floating("float"),
    double: floating("double"),
    new(args) {
      const type = FIELD_TYPES[constantAt(args, 3, FIELD_TYPE_NUMBERS)];
      if (type === undefined) args.refuse(3, "ProtoField_new: Invalid ProtoField field type");
      return create(args, type, { title: 1, name: 2, names: 4, base: 5, mask: 6, description: 7 });
    },
  },
  methods: {
    __tostring({ isRegistered, field: { id, title, name, type, base = "none", mask = 0, description = "(null)" } }) {
      const form = `ftypes.${typeKey(type)} base.${base.toUpperCase().replace("-", "_")} (nil)`;
      return encode(
        `ProtoField(${isRegistered ? id : -2}): ${title} ${name} ${form} ${mask.toString(16).padStart(8, "0")} ${description}`,
      );
    },
  },
  getters: {
    abbr: ({ field }) => field.name,
    name: ({ field }) => encode(field.title),
    type: ({ field }) => FIELD_TYPES.indexOf(field.type),
  },
});
