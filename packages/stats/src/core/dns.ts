import {
  CLASS_NAMES,
  type DnsEvent,
  dnsTap,
  OPCODE_NAMES,
  REPLY_CODE_NAMES,
  TYPE_DESCRIPTIONS,
} from "@thresher/dissectors/dns";
import { type Counter, counterTree } from "../kinds/counter-tree.ts";
import { toMilliseconds } from "../toolkit/numbers.ts";

const LEVELS = ["1st Level", "2nd Level", "3rd Level", "4th Level or more"];
const SECTIONS = ["questions", "answers", "authorities", "additionals"];

function plantMessages(root: Counter): (message: DnsEvent) => void {
  const total = root.child("Total Packets");
  const [direction, types, classes, codes, opcodes] = ["Query/Response", "Query Type", "Class", "rcode", "opcodes"].map(
    (name) => total.child(name),
  );
  const size = root.child("Payload size");
  return ({ isResponse, question, replyCode, opcode, length }) => {
    const [type, group] = [question?.type ?? 0, question?.class ?? 0];
    total.tick();
    direction.tick(isResponse ? "Response" : "Query");
    types.tick(TYPE_DESCRIPTIONS[type] ?? `Unknown packet type (${type})`);
    classes.tick(CLASS_NAMES[group] ?? `Unknown class (${group})`);
    codes.tick(REPLY_CODE_NAMES[replyCode] ?? `Unknown rcode (${replyCode})`);
    opcodes.tick(OPCODE_NAMES[opcode] ?? `Unknown opcode (${opcode})`);
    size.measure(length);
  };
}

function plantQueries(queries: Counter): (message: DnsEvent) => void {
  const length = queries.child("Qname Len");
  const levels = LEVELS.map((name) => queries.child("Label Stats").child(name));
  return ({ question }) => {
    const name = question === undefined || question.name === "<Root>" ? "" : question.name;
    length.measure(name.length);
    (levels[name === "" ? -1 : name.split(".").length - 1] ?? levels[LEVELS.length - 1]).tick();
  };
}

function plantResponses(responses: Counter, service: Counter): (message: DnsEvent) => void {
  const sections = SECTIONS.map((name) => responses.child(`no. of ${name}`));
  const unsolicited = service.child("no. of unsolicited responses");
  const retransmissions = service.child("no. of retransmissions");
  const time = service.child("request-response time (msec)", "real");
  const measure = (counts: readonly number[]) => {
    for (const [index, section] of sections.entries()) section.measure(counts[index]);
  };
  return ({ counts, isUnsolicited, responseTime }) => {
    measure(counts);
    if (isUnsolicited) return unsolicited.tick();
    // tshark counts the sections of a matched response twice.
    measure(counts);
    if (responseTime) time.measure(Math.fround(toMilliseconds(responseTime)));
    else retransmissions.tick();
  };
}

export const dnsTree = counterTree({
  name: "dns,tree",
  title: "DNS",
  tap: dnsTap,
  plant(root) {
    const countMessage = plantMessages(root);
    const countQuery = plantQueries(root.child("Query Stats"));
    const countResponse = plantResponses(root.child("Response Stats"), root.child("Service Stats"));
    return (message) => {
      countMessage(message);
      (message.isResponse ? countResponse : countQuery)(message);
    };
  },
});
