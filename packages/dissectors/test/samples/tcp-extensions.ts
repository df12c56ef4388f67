import { ACK, IPV6, join, type Part, padTo, RST, type Sample, SYN, tcp, tlvOf, zeros } from "../build.ts";

const option = tlvOf(1, 1, 2);
const options = (...parts: Part[]) => padTo(4, join(...parts));
const multipath = (...parts: Part[]) => options(option(30, ...parts));
const [KEY_A, KEY_B] = ["0102030405060708", "1112131415161718"];

function segments(port: number, ...list: [flags: number, reply: boolean, options: Part, payload?: Part][]) {
  const next = [1000, 5000];
  return list.map(([flags, reply, bytes, payload = []]) => {
    const side = Number(reply);
    const frame = tcp(port, 7654, next[side], flags & ACK ? next[1 - side] : 0, flags, payload, {
      reply,
      options: bytes,
    });
    next[side] += join(payload).length + (flags & SYN ? 1 : 0);
    return frame;
  });
}

export const samples: Record<string, Sample> = {
  "multipath and space communications": {
    packets: [
      ...segments(
        4001,
        [SYN, false, multipath("00 81", KEY_A)],
        [SYN | ACK, true, multipath("00 81", KEY_B)],
        [ACK, false, multipath("00 81", KEY_A, KEY_B)],
        [ACK, false, multipath("20 05 00000001 00000002 00000001 0002 abcd"), "0102"],
        [ACK, true, multipath("20 03 0000000100000002")],
        [ACK, true, multipath("20 1c 0000000100000002 00000000 0001")],
        [ACK, false, multipath("34 02 c0000209")],
        [ACK, false, multipath("36 03", IPV6[0], "1f90")],
        [ACK, false, multipath("40 02 03")],
        [ACK, false, multipath("51")],
        [ACK, false, multipath("51 02")],
        [ACK, false, multipath("60 00", KEY_A)],
        [ACK, false, multipath("70 00", KEY_B)],
      ),
      ...segments(
        4002,
        [SYN, false, multipath("11 02 ccad45ac 00000007")],
        [SYN | ACK, true, multipath("10 00", KEY_A, "00000008")],
        [ACK, false, multipath("10 00", zeros(20))],
      ),
      ...segments(
        4003,
        [SYN, false, multipath("01 01")],
        [SYN | ACK, true, multipath("01 01", KEY_B)],
        [ACK, false, multipath("01 01", KEY_A, KEY_B)],
        [ACK, false, multipath("01 01", KEY_A, KEY_B, "0002"), "0102"],
        [ACK, true, multipath("20 03 0000000100000002")],
        [ACK, true, multipath("30 02 c0000209", KEY_A)],
        [ACK, false, multipath("31 02 c0000209")],
        [ACK, false, multipath("81 01")],
        [ACK, false, [], "03"],
      ),
      ...segments(
        4006,
        [SYN, false, multipath("10 03 66840dda 00000007")],
        // No data follows: which side tshark takes a joined subflow's to be differs from run to run.
        [SYN | ACK, true, multipath("10 00", KEY_A, "00000008")],
      ),
      ...[1, 2].flatMap(() => [tcp(4007, 7654, 100, 0, SYN), tcp(4007, 7654, 0, 101, RST | ACK, [], { reply: true })]),
      ...segments(4004, [ACK, false, multipath("20 01 00000009")], [ACK, true, multipath("20 01 00000009")]),
      ...segments(
        4005,
        [SYN, false, options(option(2, "0400"), option(20, "f0 01"))],
        [SYN | ACK, true, options(option(2, "0400"), option(20, "60 00"))],

        [ACK, true, options(option(22), option(23))],
      ),
    ],
    expected: { "tcp.options.mptcp.recvtok": "3433907628,1719930330" },
  },
};
