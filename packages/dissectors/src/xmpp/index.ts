import { defineProtocol, type Protocol } from "@thresher/epan";
import { defineFields, none, string } from "@thresher/proto-tree";

const GREATER_THAN = 0x3e;
const STANZA = /<(iq|message|presence)\b([^<>]*)>/g;
const ATTRIBUTE = /\s(id|type|from|to)=(["'])(.*?)\2/g;

const fields = defineFields("xmpp", {
  iq: none("IQ"),
  message: none("MESSAGE"),
  presence: none("PRESENCE"),
  id: string("id"),
  type: string("type"),
  from: string("from"),
  to: string("to"),
});

/** XMPP, RFC 6120, as far as each stanza's kind and addresses. */
const xmpp: Protocol = defineProtocol({
  name: "xmpp",
  title: "XMPP Protocol",
  layer: "application",
  fields,
  on: { "tcp.port": 5222 },
  dissect(tvb, packet, parent) {
    let end = tvb.capturedLength;
    while (end > 0 && " \t\r\n".includes(String.fromCharCode(tvb.uint8(end - 1)))) end--;
    if (packet.canDesegment && end > 0 && tvb.uint8(end - 1) !== GREATER_THAN) {
      packet.requestMore(0);
      return tvb.capturedLength;
    }
    packet.setProtocol("XMPP/XML");
    const tree = parent.addProtocol(xmpp, tvb);
    for (const stanza of tvb.string(0, end).matchAll(STANZA)) {
      const kind = stanza[1] as "iq" | "message" | "presence";
      const item = tree.add(fields[kind], tvb, stanza.index, stanza[0].length);
      packet.info.append(`${kind.toUpperCase()} `);
      for (const { 0: whole, 1: name, 3: value, index } of stanza[2].matchAll(ATTRIBUTE)) {
        item.addValue(fields[name as "id"], tvb, stanza.index + kind.length + index + 2, whole.length - 1, value);
      }
    }
    return tvb.capturedLength;
  },
});

export const xmppProtocols: readonly Protocol[] = [xmpp];
