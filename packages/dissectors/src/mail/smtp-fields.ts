import { booleanPreference } from "@thresher/epan";
import { bool, defineFields, expert, framenum, none, string, uint32 } from "@thresher/proto-tree";

export const fields = defineFields("smtp", {
  request: bool("Request", { name: "req" }),
  is_response: bool("Response", { name: "rsp" }),
  command_line: string("Command Line"),
  command: string("Command", { name: "req.command" }),
  parameter: string("Request parameter", { name: "req.parameter" }),
  response: string("Response"),
  response_code: uint32("Response code", {
    name: "response.code",
    names: {
      211: "System status, or system help reply",
      214: "Help message",
      220: "<domain> Service ready",
      221: "<domain> Service closing transmission channel",
      235: "Authentication successful",
      250: "Requested mail action okay, completed",
      251: "User not local; will forward to <forward-path>",
      252: "Cannot VRFY user, but will accept message and attempt delivery",
      334: "AUTH input",
      354: "Start mail input; end with <CRLF>.<CRLF>",
      421: "<domain> Service not available, closing transmission channel",
      432: "A password transition is needed",
      450: "Requested mail action not taken: mailbox unavailable",
      451: "Requested action aborted: local error in processing",
      452: "Requested action not taken: insufficient system storage",
      454: "Temporary authentication failed",
      500: "Syntax error, command unrecognized",
      501: "Syntax error in parameters or arguments",
      502: "Command not implemented",
      503: "Bad sequence of commands",
      504: "Command parameter not implemented",
      530: "Authentication required",
      534: "Authentication mechanism is too weak",
      535: "Authentication credentials invalid",
      538: "Encryption required for requested authentication mechanism",
      550: "Requested action not taken: mailbox unavailable",
      551: "User not local; please try <forward-path>",
      552: "Requested mail action aborted: exceeded storage allocation",
      553: "Requested action not taken: mailbox name not allowed",
      554: "Transaction failed",
    },
  }),
  response_parameter: string("Response parameter", { name: "rsp.parameter" }),
  username: string("Username", { name: "auth.username" }),
  password: string("Password", { name: "auth.password" }),
  username_password: string("Username/Password", { name: "auth.username_password" }),
  eom: none("EOM"),
  base64_decode: expert("warning", "protocol", "base64 decode failed or is not enabled (check SMTP preferences)"),
  unexpected_code: expert(
    "warning",
    "protocol",
    "Unexpected response code in multiline response",
    "response.code.unexpected",
  ),
});

export const fragmentFields = defineFields("smtp.data", {
  all: none("DATA fragments", { name: "fragments" }),
  one: framenum("DATA fragment", { name: "fragment" }),
  count: uint32("DATA fragment count", { name: "fragment.count" }),
  length: uint32("Reassembled DATA length", { name: "reassembled.length" }),
  reassembledIn: framenum("Reassembled DATA in frame", { name: "reassembled.in" }),
});

export const preferences = {
  desegment_lines: booleanPreference("Whether to reassemble lines that span segments", true),
  desegment_data: booleanPreference("Whether to reassemble messages", true),
  decryption: booleanPreference("Whether to decode AUTH parameters from base64", false),
};
