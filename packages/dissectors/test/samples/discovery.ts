import { ascii, ethernet, IPV6, join, type Part, type Sample, summed, tlvOf, u16, zeros } from "../build.ts";

const tlv = (type: number, ...parts: Part[]) => join(u16((type << 9) | join(...parts).length), ...parts);
const lldp = (...parts: Part[]) => ethernet(0x88cc, join(...parts));
const organization =
  (oui: string) =>
  (subtype: number, ...parts: Part[]) =>
    tlv(127, oui, [subtype], ...parts);
const [dot1, dot3, med, iana, profinet] = ["0080c2", "00120f", "0012bb", "00005e", "000ecf"].map(organization);
const start = join(tlv(1, "04 020000000001"), tlv(2, "05", ascii("ge0")), tlv(3, "0078"));
const entry = tlvOf(2, 2, 4);
function cdp(...parts: Part[]) {
  const body = join("aaaa03 00000c 2000", summed(join("02b4 0000", ...parts), 2));
  return ethernet(body.length, body);
}
const addresses = join("00000002 01 01 cc 0004 c0000201 02 08 aaaa0300000086dd 0010", IPV6[0]);

export const samples: Record<string, Sample> = {
  "LLDP and CDP": {
    packets: [
      lldp(
        start,
        tlv(4, ascii("uplink")),
        tlv(5, ascii("sw1")),
        tlv(6, ascii("A switch")),
        tlv(7, "0014 0004"),
        tlv(8, "05 01 c0000201 02 00000001 00"),
        tlv(8, "11 02", IPV6[0], "03 00000001 03 2b0601"),
        tlv(8, "07 06 020000000001 01 00000000 00"),
        tlv(0),
        zeros(3),
      ),
      lldp(tlv(1, "05 01 c0000201"), tlv(2, "03 020000000001"), tlv(3, "0000"), tlv(0)),
      lldp(
        tlv(1, "07", ascii("box")),
        tlv(2, "04 01 c0000201"),
        tlv(3, "0001"),
        tlv(20, "0102"),
        tlv(127, "123456 01 02"),
      ),
      lldp(tlv(1, "05 02", IPV6[0]), tlv(2, "07", ascii("1")), tlv(3, "0001"), tlv(0)),
      lldp(tlv(1, "01", ascii("c")), tlv(2, "06 0102"), tlv(3, "0001"), tlv(0)),
      lldp(tlv(1, "06", ascii("e")), tlv(2, "02 0102"), tlv(3, "0001"), tlv(0)),
      lldp(
        start,
        dot1(1, "0064"),
        dot1(2, "06 0001"),
        dot1(3, "0064 04", ascii("home")),
        dot1(4, "02 888e"),
        dot1(7, "03 00000005"),
        dot1(11, "88 18"),
        dot1(12, "00 61 8906"),
        dot1(9, "83 01234567", zeros(8).fill(12), zeros(8).fill(2)),
        dot1(10, "00 01234567", zeros(16)),
        dot1(0xab, "01"),
        tlv(0),
      ),
      lldp(
        start,
        dot3(1, "03 6c00 0010"),
        dot3(2, "07 01 02"),
        dot3(2, "0f 01 05 51 00ff 00fe"),
        dot3(3, "01 00000000"),
        dot3(4, "05f2"),
        dot3(5, "0001 0002 0003 0004 0005"),
        tlv(0),
      ),
      lldp(
        start,
        med(1, "0033 03"),
        med(2, "01 40c96e"),
        med(3, "02 0d 02", ascii("US"), "01 02", ascii("CA"), "03 04", ascii("Town")),
        med(3, "03", ascii("911")),
        med(3, "01 4c4dcc1fc8 4f65ecf031 1580000f00 01"),
        med(4, "52 0041"),
        med(4, "11 0041"),
        ...[5, 6, 7, 8, 9, 10, 11].map((subtype) => med(subtype, ascii("v1"))),
        iana(1, ascii("https://x/")),
        tlv(0),
      ),
      lldp(
        start,
        profinet(1, "00000001 00000000 00000003 00000000 00000005"),
        profinet(2, "0000 0000"),
        profinet(4, zeros(16), "0000"),
        profinet(5, "020000000001"),
        tlv(0),
      ),
      lldp(
        start,
        organization("000142")(1, "0d"),
        dot3(2, "0f 01 05 51 00ff 00fe", zeros(17)),
        dot1(8, "01 00"),
        tlv(0),
      ),
      lldp(tlv(2, "05", ascii("ge0")), tlv(0)),
      cdp(
        entry(1, ascii("sw01")),
        entry(2, addresses),
        entry(3, ascii("Gi0/1")),
        entry(4, "00000029"),
        entry(5, ascii("IOS 15\nBuilt 12")),
        entry(6, ascii("cisco")),
        entry(7, "c0000200 18 c6336400 18"),
        entry(7, "c0000201"),
        entry(8, "00000c 0112 00000000 ffffffff 01 02 21 ff 000000000000 020000000001 ff 0000"),
        entry(9, ascii("vtp")),
        entry(10, "0001"),
        entry(11, "01"),
        entry(14, "01 0064"),
        entry(15, "20 0200"),
        entry(16, "189c"),
        entry(17, "000005dc"),
        entry(18, "00"),
        entry(19, "00"),
        entry(20, ascii("name")),
        entry(21, "2b06"),
        entry(22, addresses),
        entry(23, "00", ascii("lab")),
        entry(25, "0001 0002 0000189c"),
        entry(26, "0000 0001 00000000 ffffffff"),
        entry(31, "01"),
        entry(0xab, "01"),
        entry(98),
      ),
      cdp(entry(1, ascii("odd")), entry(15, "0200"), entry(14, "0064"), entry(11, "00"), entry(9), entry(18, "81")),
      cdp("0001 0002"),
    ],
    expected: { "lldp.tlv.system.name": "sw1", "cdp.deviceid": "sw01,odd", "lldp.ieee.802_1.vlan.name": "home" },
  },
};
