import type { CaptureInfo, HostName } from "@thresher/wtap";
import { type Arguments, Borrowed, type Lifetime, toText } from "../../binding/arguments.ts";
import { type ClassDefinition, defineClass, type Installer, mapEntries, VALUE } from "../../binding/define.ts";
import { bytesOf, decode, encode, stringOf } from "../../vm/text.ts";
import { LuaTable, type LuaValue } from "../../vm/values.ts";
import { PER_PACKET_ENCAPSULATION } from "../constants.ts";

const TEXTS = { hardware: "hardware", os: "system", user_app: "application" } as const;
const ADDRESS_SIZES = { ipv4_addresses: 4, ipv6_addresses: 16 };

abstract class Described extends Borrowed {
  readonly info: CaptureInfo;
  readonly fileType: number;
  readonly hosts: HostName[] = [];
  privateTable: LuaValue = undefined;

  constructor(scope: Lifetime, info: CaptureInfo, fileType: number) {
    super(scope);
    this.info = info;
    this.fileType = fileType;
  }
}

/** What a reader says of its capture. */
export class LuaCaptureInfo extends Described {
  static readonly title = "CaptureInfo";
}

/** What a writer is told of it. */
export class CaptureInfoConst extends Described {
  static readonly title = "CaptureInfoConst";
}

const optionalText = (args: Arguments) => (args.has(VALUE) ? args.text(VALUE) : undefined);

const shared = {
  isAnonymous: true,
  methods: {
    __tostring: ({ fileType, info }) =>
      `CaptureInfo: file_type_subtype=${fileType}, snapshot_length=${info.snapLength}, file_encap=${info.encapsulation ?? PER_PACKET_ENCAPSULATION}`,
  },
  getters: {
    ...mapEntries(
      TEXTS,
      (key) =>
        ({ info }: Described) =>
          info[key] && encode(info[key]),
    ),
    encap: ({ info }) => info.encapsulation ?? PER_PACKET_ENCAPSULATION,
    snapshot_length: ({ info }) => info.snapLength,
    time_precision: ({ info }) => info.timePrecision,
    comment: ({ info: { comments } }) => comments[0] && encode(comments[0]),
    private_table: ({ privateTable }) => privateTable,
  },
  setters: {
    comment({ info: { comments } }, args) {
      comments.splice(0, 1, ...(args.has(VALUE) ? [args.text(VALUE)] : []));
    },
    private_table(self, args) {
      self.privateTable = args.at(VALUE);
    },
  },
} satisfies ClassDefinition<Described>;

function readHosts(args: Arguments): HostName[] {
  return Object.entries(ADDRESS_SIZES).flatMap(([key, size]) => {
    const rows = args.table(VALUE).get(key);
    return (rows instanceof LuaTable ? rows.list() : []).map((row) => {
      const [address, name] = row instanceof LuaTable ? [toText(row.get("addr")), toText(row.get("name"))] : [];
      if (address?.length !== size || name === undefined)
        args.refuse(VALUE, `${key} needs an addr of ${size} bytes and a name`);
      return { address: bytesOf(address), name: decode(name) };
    });
  });
}

export const captureInfoClass: Installer = defineClass(LuaCaptureInfo, {
  ...shared,
  setters: {
    ...shared.setters,
    ...mapEntries(TEXTS, (key) => ({ info }: Described, args: Arguments) => {
      info[key] = optionalText(args);
    }),
    encap({ info }, args) {
      info.encapsulation = args.integer(VALUE) === PER_PACKET_ENCAPSULATION ? undefined : args.integer(VALUE);
    },
    time_precision({ info }, args) {
      const digits = args.integer(VALUE);
      info.timePrecision = digits >= 0 && digits <= 9 ? digits : 9;
    },
    snapshot_length({ info }, args) {
      info.snapLength = args.integer(VALUE) >>> 0;
    },
    hosts({ hosts }, args) {
      for (const host of readHosts(args)) hosts.push(host);
    },
  },
});

export const captureInfoConstClass: Installer = defineClass(CaptureInfoConst, {
  ...shared,
  getters: {
    ...shared.getters,
    type: ({ fileType }) => fileType,
    hosts: ({ hosts }, { vm }) =>
      vm.table(
        mapEntries(ADDRESS_SIZES, (size) =>
          vm.list(
            hosts
              .filter(({ address }) => address.length === size)
              .map(({ address, name }) => vm.table({ addr: stringOf(address), name: encode(name) })),
          ),
        ),
      ),
  },
});
