import { ascii, IPV6, ip, ip6, join, type Part, padTo, type Sample, summed, tlvOf, u16, u32, zeros } from "../build.ts";

const v2 = (type: number, ...parts: Part[]) =>
  ip(
    89,
    summed(join([2, type], u16(24 + join(...parts).length), "01010101 00000000 0000 0000", zeros(8), ...parts), 12),
  );
const v3 = (type: number, ...parts: Part[]) =>
  ip6(89, join([3, type], u16(16 + join(...parts).length), "01010101 00000001 1234 0000", ...parts));
const lsa = (type: string, id: string, ...parts: Part[]) =>
  join("0005", type, id, "01010101 80000001 abcd", u16(20 + join(...parts).length), ...parts);
const header = (type: string, id: string) => lsa(type, id, zeros(16)).subarray(0, 20);
const update = (...lsas: Part[]) => join(u32(lsas.length), ...lsas);
const tlv = (type: number, ...parts: Part[]) => padTo(4, tlvOf(2, 2)(type, ...parts));
const hello = "ffffff00 000a 02 01 00000028 c0000201 00000000 02020202";
const prefix = "40 08 000a 20010db800000000";

export const samples: Record<string, Sample> = {
  "versions 2 and 3": {
    packets: [
      v2(1, hello),
      ip(89, join("0201 0030 01010101 00000001 1234 0001", ascii("secret"), "0000", hello)),
      ip(
        89,
        join(
          "0201 0030 01010101 00000000 0000 0002 0000 01 10 00000007",
          hello.replace("02 01", "12 01"),
          zeros(16),
          "0000 0009",
          tlv(1, "00000003"),
          tlv(2, "00000007", zeros(16)),
        ),
      ),
      v2(2, "05dc 42 07 00000009", header("2201", "01010101")),
      v2(3, "00000001 01010101 01010101 00000002 c0000201 01010101"),
      v2(5, header("2205", "c0000200"), header("220a", "01000001")),
      v2(
        4,
        update(
          lsa(
            "2201",
            "01010101",
            "03 00 0004 02020202 c0000201 01 00 000a c0000201 c0000201 02 00 000a c0000200 ffffff00 03 01 000a 02 00 0005 03030303 c0000201 04 00 0001",
          ),
          lsa("2202", "c0000201", "ffffff00 01010101 02020202"),
          lsa("2203", "c0000200", "ffffff00 0000000a"),
          lsa("2204", "02020202", "00000000 0000000a"),
          lsa("2205", "c0000200", "ffffff00 80000014 00000000 00000007"),
          lsa("2807", "c0000200", "ffffff00 00000014 c0000201 00000000"),
        ),
      ),
      v2(
        4,
        update(
          lsa(
            "220a",
            "01000001",
            tlv(1, "01010101"),
            tlv(
              2,
              tlv(1, "01"),
              tlv(2, "02020202"),
              tlv(3, "c0000201"),
              tlv(4, "c0000202"),
              tlv(5, "0000000a"),
              tlv(6, "49989680"),
              tlv(7, "49989680"),
              tlv(8, ...Array(8).fill("49989680")),
              tlv(9, "00000005"),
              tlv(11, "00000001 00000002"),
              tlv(99, "01"),
            ),
          ),
          lsa("220a", "04000000", tlv(1, "50000000"), tlv(7, ascii("r1")), tlv(99, "01")),
          lsa("2209", "03000000", tlv(1, "00000078"), tlv(2, "01"), tlv(3, "c0000201")),
          lsa("220b", "63000000", "01020304"),
        ),
      ),
      v2(9),
      v3(1, "00000005 01 000013 000a 0028 01010101 00000000 02020202"),
      v3(2, "00 000013 05dc 00 07 00000009", header("2001", "00000000")),
      v3(3, "0000 2001 00000000 01010101"),
      v3(5, header("0008", "00000005")),
      v3(
        4,
        update(
          lsa("2001", "00000000", "01 000033 02 00 000a 00000005 00000006 02020202"),
          lsa("2002", "00000005", "00 000033 01010101 02020202"),
          lsa("2003", "00000001", "00 00000a", prefix),
          lsa("2004", "00000001", "00 000033 00 00000a 02020202"),
          lsa("4005", "00000001", "07 000014 40 00 0000 20010db800000000", IPV6[0], "00000007"),
          lsa("0008", "00000005", "01 000033", IPV6[0], "00000001", prefix),
          lsa("2009", "00000000", "0001 2001 00000000 01010101", prefix),
        ),
      ),
    ],
    expected: { "ospf.auth.simple": "secret", "ospf.mpls.routerid": "1.1.1.1" },
  },
};
