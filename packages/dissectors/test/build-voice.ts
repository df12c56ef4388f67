// Builders of the messages that set up calls.
import { ascii, join, type Part, u16, u32, udp } from "./build.ts";

export const lines = (...each: string[]) => each.map((line) => `${line}\r\n`).join("");

export function sipText(start: string, cseq: string, headers: string[] = [], body = "") {
  const type = body.startsWith("v=") ? ["Content-Type: application/sdp"] : [];
  return (
    lines(start, "Call-ID: call-1", `CSeq: ${cseq}`, ...headers, ...type, `Content-Length: ${body.length}`, "") + body
  );
}

export const request = (method: string, number: number, headers?: string[], body?: string) =>
  udp(5060, 5060, ascii(sipText(`${method} sip:bob@example.com SIP/2.0`, `${number} ${method}`, headers, body)));

export const response = (status: string, cseq: string, headers?: string[], body?: string) =>
  udp(5060, 5060, ascii(sipText(`SIP/2.0 ${status}`, cseq, headers, body)), { reply: true });

export const description = (address: string, ...media: string[]) =>
  lines("v=0", `o=- 1 1 IN IP4 ${address}`, "s=-", `c=IN IP4 ${address}`, "t=0 0", ...media);

export const CALLER = "192.0.2.1";
export const CALLEE = "198.51.100.2";

/** An INVITE and its answer, each with the lines of its media. */
export const call = (number: number, offer: string[], answer: string[]) => [
  request("INVITE", number, [], description(CALLER, ...offer)),
  response("200 OK", `${number} INVITE`, [], description(CALLEE, ...answer)),
];

export const rtp = (type: number, sequence: number, time: number, payload: Part, first = 0x80, source = 0x11223344) =>
  join([first, type], u16(sequence), u32(time), u32(source), payload);
