import { EXPERT_GROUPS, expert, type Field, SEVERITIES } from "@thresher/proto-tree";
import { defineClass, type Installer } from "../../binding/define.ts";
import { displayText, encode } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";
import { expertLevel } from "../constants.ts";
import { fieldName } from "./field-options.ts";

export class ProtoExpert extends LuaObject {
  static readonly title = "ProtoExpert";
  readonly field: Field;
  isRegistered = false;

  constructor(field: Field) {
    super();
    this.field = field;
  }
}

export const protoExpertClass: Installer = defineClass(ProtoExpert, {
  statics: {
    new(args) {
      const [name, summary] = [fieldName(args, 1), displayText(args.string(2))];
      const level = expertLevel(args.integer(3), args.integer(4));
      if (level === undefined) return args.refuse(3, "must be of expert.group, and followed by one of expert.severity");
      return new ProtoExpert(expert(level.severity, level.group, summary, name));
    },
  },
  methods: {
    __tostring({ field: { id, name, title, expert: level } }) {
      const numbers =
        level && `group=${EXPERT_GROUPS[level.group].value}, severity=${SEVERITIES[level.severity].value}`;
      return `ProtoExpert: ei=${id}, hf=${id}, abbr=${name}, text=${encode(title)}, ${numbers}`;
    },
  },
});
