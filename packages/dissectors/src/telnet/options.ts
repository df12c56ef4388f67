import { bytes, type Cursor, defineFields, expert, flag, string, uint8, uint16 } from "@thresher/proto-tree";

export const optionFields = defineFields("telnet", {
  subcmd: uint8("Subcommand"),
  option_data: bytes("Option data"),
  subcommand_data: bytes("Subcommand data"),
  value: string("Value", { name: "string_subopt.value" }),
  width: uint16("Width", { name: "naws_subopt.width" }),
  height: uint16("Height", { name: "naws_subopt.height" }),
  flowCommand: uint8("Command", {
    name: "rfc_subopt.cmd",
    names: { 0: "OFF", 1: "ON", 2: "RESTART-ANY", 3: "RESTART-XON" },
  }),
  authCommand: uint8("Auth Cmd", { name: "auth.cmd", names: { 0: "IS", 1: "SEND", 2: "REPLY", 3: "NAME" } }),
  authName: string("Name", { name: "auth.name" }),
  authType: uint8("Auth Type", {
    name: "auth.type",
    names: {
      0: "NULL",
      1: "Kerberos v4",
      2: "Kerberos v5",
      3: "SPX",
      4: "MINK",
      5: "SRP",
      6: "RSA",
      7: "SSL",
      10: "LOKI",
      11: "SSA",
      12: "KEA_SJ",
      13: "KEA_SJ_INTEG",
      14: "DSS",
      15: "NTLM",
    },
  }),
  encrypts: uint8("Encrypt", {
    name: "auth.mod.enc",
    mask: 0x14,
    names: { 0: "Off", 1: "Telnet Options", 2: "After Exchange", 4: "Reserved" },
  }),
  forwards: flag("Cred Fwd", 0x8, {
    name: "auth.mod.cred_fwd",
    states: ["Client WILL forward auth creds", "Client will NOT forward auth creds"],
  }),
  how: flag("How", 0x2, { name: "auth.mod.how", states: ["MUTUAL authentication", "One Way authentication"] }),
  who: flag("Who", 0x1, { name: "auth.mod.who", states: ["Mask server to client", "Mask client to server"] }),
  kerberosCommand: uint8("Command", {
    name: "auth.krb5.cmd",
    names: {
      0: "Auth",
      1: "Reject",
      2: "Accept",
      3: "Response",
      4: "Forward",
      5: "Forward Accept",
      6: "Forward Reject",
    },
  }),
  encryptionCommand: uint8("Enc Cmd", {
    name: "enc.cmd",
    names: {
      0: "IS",
      1: "SUPPORT",
      2: "REPLY",
      3: "START",
      4: "END",
      5: "REQUEST-START",
      6: "REQUEST-END",
      7: "ENC_KEYID",
      8: "DEC_KEYID",
    },
  }),
  encryptionType: uint8("Enc Type", {
    name: "enc.type",
    names: {
      0: "NULL",
      1: "DES_CFB64",
      2: "DES_OFB64",
      3: "DES3_CFB64",
      4: "DES3_OFB64",
      8: "CAST5_40_CFB64",
      9: "CAST5_40_OFB64",
      10: "CAST128_CFB64",
      11: "CAST128_OFB64",
    },
  }),
  encryptionData: bytes("Type-specific data", { name: "enc.type_data" }),
  keyId: bytes("Key ID", { name: "enc.key_id" }),
  terminalCommand: uint8("Suboption", {
    name: "tn3270.subopt",
    names: {
      0: "ASSOCIATE",
      1: "CONNECT",
      2: "DEVICE-TYPE",
      3: "FUNCTIONS",
      4: "IS",
      5: "REASON",
      6: "REJECT",
      7: "REQUEST",
      8: "SEND",
    },
  }),
  terminalIs: string("Is", { name: "tn3270.is" }),
  terminalConnect: string("Connect", { name: "tn3270.connect" }),
  terminalRequest: string("Request", { name: "tn3270.request_string" }),
  terminalReason: uint8("Reason", {
    name: "tn3270.reason",
    names: {
      0: "CONN-PARTNER",
      1: "DEVICE-IN-USE",
      2: "INV-ASSOCIATE",
      3: "INV-DEVICE-NAME",
      4: "INV-DEVICE-TYPE",
      5: "TYPE-NAME-ERROR",
      6: "UNKNOWN-ERROR",
      7: "UNSUPPORTED-REQ",
    },
  }),
  terminalFunction: uint8("Request", {
    name: "tn3270.request",
    names: { 0: "BIND-IMAGE", 1: "DATA-STREAM-CTL", 2: "RESPONSES", 3: "SCS-CTL-CODES", 4: "SYSREQ" },
  }),
  starttls: uint8("Follows"),
  badLength: expert("warning", "protocol", "Bogus suboption data", "suboption_length.invalid"),
});
const f = optionFields;

/** By their codes, from IANA's registry of Telnet options. */
const OPTION_NAMES =
  `Binary Transmission|Echo|Reconnection|Suppress Go Ahead|Approx Message Size Negotiation|Status|Timing Mark
Remote Controlled Trans and Echo|Output Line Width|Output Page Size|Output Carriage-Return Disposition
Output Horizontal Tab Stops|Output Horizontal Tab Disposition|Output Formfeed Disposition|Output Vertical Tabstops
Output Vertical Tab Disposition|Output Linefeed Disposition|Extended ASCII|Logout|Byte Macro|Data Entry Terminal|SUPDUP
SUPDUP Output|Send Location|Terminal Type|End of Record|TACACS User Identification|Output Marking
Terminal Location Number|Telnet 3270 Regime|X.3 PAD|Negotiate About Window Size|Terminal Speed|Remote Flow Control
Linemode|X Display Location|Environment Option|Authentication Option|Encryption Option|New Environment Option|TN3270E
XAUTH|CHARSET|Remote Serial Port|COM Port Control|Suppress Local Echo|Start TLS|KERMIT|SEND-URL|FORWARD_X`.split(
    /[|\n]/,
  );

export const UNKNOWN_OPTION = "<unknown option>";
export const START_TLS = 46;
export const optionName = (option: number): string => OPTION_NAMES[option] ?? UNKNOWN_OPTION;

type Read = (cursor: Cursor, name: string) => void;

const Verb = { is: 0, send: 1, reply: 2, name: 3 } as const;

/** RFC 1091 and its like: one side asks for a text, and the other gives it. */
const addText: Read = (cursor, name) => {
  const verb = cursor.tvb.uint8(cursor.offset);
  cursor
    .add(f.subcmd)
    .setText(
      verb === Verb.is
        ? `Here's my ${name}`
        : verb === Verb.send
          ? `Send your ${name}`
          : `Invalid ${name} subcommand ${verb}`,
    );
  if (cursor.remaining > 0) cursor.add(verb === Verb.is ? f.value : f.subcommand_data);
};

/** RFC 1073. */
const addWindowSize: Read = (cursor) => {
  if (cursor.remaining === 4) cursor.addEach(f.width, f.height);
  else cursor.tree.addExpert(f.badLength, `Suboption parameter length is ${cursor.remaining}, should be 4`);
};

const addTypePair = (cursor: Cursor) => cursor.addEach(f.authType).addFlags([f.encrypts, f.forwards, f.how, f.who], 1);

/** RFC 2941. */
const addAuthentication: Read = (cursor) => {
  const verb = cursor.read(f.authCommand);
  if (verb === Verb.name) cursor.add(f.authName);
  else if (verb === Verb.send) while (cursor.remaining >= 2) addTypePair(cursor);
  else if (verb <= Verb.reply && addTypePair(cursor).remaining > 0) cursor.add(f.kerberosCommand);
};

/** RFC 2946. */
const addEncryption: Read = (cursor) => {
  const verb = cursor.read(f.encryptionCommand);
  if (verb === Verb.send) while (cursor.remaining > 0) cursor.add(f.encryptionType);
  else if (verb <= Verb.reply) cursor.addEach(f.encryptionType, f.encryptionData);
  else if (cursor.remaining > 0) cursor.add(f.keyId);
};

const Terminal = { connect: 1, deviceType: 2, functions: 3, is: 4, reason: 5, request: 7 } as const;

/** RFC 2355. */
const addTerminal: Read = (cursor) => {
  let subject = -1;
  while (cursor.remaining > 0) {
    const word = cursor.read(f.terminalCommand);
    const hasValue = word === Terminal.is || word === Terminal.request;
    if (word === Terminal.connect) cursor.add(f.terminalConnect);
    else if (word === Terminal.reason) cursor.add(f.terminalReason);
    else if (hasValue && subject === Terminal.functions) while (cursor.remaining > 0) cursor.add(f.terminalFunction);
    else if (word === Terminal.request) cursor.add(f.terminalRequest);
    else if (word === Terminal.is) {
      const end = cursor.tvb.indexOf(Terminal.connect, cursor.offset);
      cursor.add(f.terminalIs, end < 0 ? cursor.remaining : end - cursor.offset);
    } else subject = word;
  }
};

const READERS: Readonly<Record<number, Read>> = {
  24: addText,
  31: addWindowSize,
  33: (cursor) => cursor.add(f.flowCommand),
  35: addText,
  37: addAuthentication,
  38: addEncryption,
  40: addTerminal,
  [START_TLS]: (cursor) => cursor.add(f.starttls),
};

/** Adds what a subnegotiation says about its option. */
export function addParameters(cursor: Cursor, option: number): void {
  if (cursor.remaining === 0) return;
  if (option in READERS) READERS[option](cursor, optionName(option));
  else cursor.add(f.option_data);
}
