import { defineState } from "@thresher/wmem";
import { defineGlobals, type Installer } from "../../binding/define.ts";
import type { Runtime } from "../../runtime.ts";
import { FILE_TYPES } from "../../tables/wiretap.ts";
import { encode } from "../../vm/text.ts";

/** Wireshark's file types by number, and then those that scripts have registered. */
export const fileTypes = defineState(() => FILE_TYPES.map(([name, description]) => ({ name, description })));

export function fileTypeNumber(lua: Runtime, name: string): number | undefined {
  const number = lua.state(fileTypes).findIndex((type) => type.name === name);
  return number < 0 ? undefined : number;
}

export const fileTypeFunctions: Installer = defineGlobals({
  wtap_file_type_subtype_name(args) {
    const type = args.lua.state(fileTypes)[args.integer(1)];
    return type && encode(type.name);
  },
  wtap_file_type_subtype_description(args) {
    const type = args.lua.state(fileTypes)[args.integer(1)];
    return type && encode(type.description);
  },
  wtap_name_to_file_type_subtype: (args) => fileTypeNumber(args.lua, args.text(1)),
  wtap_pcap_file_type_subtype: ({ lua }) => fileTypeNumber(lua, "pcap"),
  wtap_pcap_nsec_file_type_subtype: ({ lua }) => fileTypeNumber(lua, "nsecpcap"),
  wtap_pcapng_file_type_subtype: ({ lua }) => fileTypeNumber(lua, "pcapng"),
  get_wtap_filetypes: ({ lua }) => lua.vm.globals.get("wtap_filetypes"),
});
