import { Address, parseEther, parseIPv4, parseIPv6 } from "@thresher/ftypes";
import { defineClass, type Installer, type Native, ordering } from "../../binding/define.ts";
import { encode } from "../../vm/text.ts";
import { LuaObject } from "../../vm/values.ts";

/** It owns its bytes, so a script may keep it. */
export class LuaAddress extends LuaObject {
  static readonly title = "Address";
  readonly address: Address | undefined;

  constructor(address: Address | undefined) {
    super();
    this.address = address?.retain();
  }
}

export function ipv4Bytes(address: number): Uint8Array {
  return Uint8Array.of(address >>> 24, address >>> 16, address >>> 8, address);
}

export function compareAddresses(a: Address | undefined, b: Address | undefined): number {
  return a && b ? a.compare(b) : Number(a !== undefined) - Number(b !== undefined);
}

/** Text that is neither an address nor a known host's name gives zeros. */
function parser(
  type: "ipv4" | "ipv6" | "ether",
  size: number,
  parse: (text: string) => Uint8Array | undefined,
): Native {
  return (args) => {
    const text = args.text(1);
    const bytes = parse(text) ?? parse(args.lua.engine.names.addressOf(text, type) ?? "") ?? new Uint8Array(size);
    return new LuaAddress(new Address(type, bytes));
  };
}

const ipv4 = parser("ipv4", 4, (text) => {
  const address = parseIPv4(text);
  return address === undefined ? undefined : ipv4Bytes(address);
});

export const addressClass: Installer = defineClass(LuaAddress, {
  statics: { ip: ipv4, ipv4, ipv6: parser("ipv6", 16, parseIPv6), ether: parser("ether", 6, parseEther) },
  methods: { __tostring: ({ address }, { lua }) => encode(address?.resolved(lua.engine.names) ?? "NONE") },
  operators: ordering(LuaAddress, (a, b) => compareAddresses(a.address, b.address)),
});
