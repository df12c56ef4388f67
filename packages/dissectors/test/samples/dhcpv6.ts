import { ascii, datagram, domain, IPV6, ip6, join, type Part, type Sample, tlvOf, u16, zeros } from "../build.ts";

const option = tlvOf(2, 2);
const send = (...parts: Part[]) => ip6(17, datagram(546, 547, join(...parts)));
const message = (type: number, ...parts: Part[]) => join([type], "0a0b0c", ...parts);
const client = option(1, "0001 0001 1c39cf88 020000000001");
const counted = (text: string) => join(u16(text.length), ascii(text));

export const samples: Record<string, Sample> = {
  "clients, servers and relays": {
    packets: [
      send(
        message(
          1,
          client,
          option(8, "0064"),
          option(3, "00000001 00000e10 ffffffff"),
          option(6, "0017 0018 0011 0027"),
          option(14),
          option(20),
          option(39, "00", domain("pc.example.com")),
          option(16, "00000137", counted("MSFT 5.0")),
          option(15, counted("user")),
        ),
      ),
      send(
        message(
          7,
          option(2, "0002 00000009 0102"),
          option(1, "0003 0001 020000000001"),
          option(
            3,
            "00000001 00000001 00000002",
            option(5, IPV6[0], "00000e10 ffffffff", option(13, "0000", ascii("ok"))),
          ),
          option(
            25,
            "00000002 00000000 00000000",
            option(26, "00000e10 00001c20 30", IPV6[0]),
            option(26, "ffffffff ffffffff 30", IPV6[0]),
          ),
          option(4, "00000003"),
          option(7, "ff"),
          option(12, IPV6[0]),
          option(13, "0002"),
          option(23, ...IPV6),
          option(24, domain("example.com"), domain("a.b")),
          option(39, "01", domain("pc")),
          ...["00", "02", "03", "04"].map((flags) => option(39, flags, domain("a.b"))),
        ),
      ),
      send(
        message(
          7,
          option(1, "0004", zeros(16)),
          option(2, "0003 0006 0102"),
          option(21, domain("sip.example")),
          option(22, IPV6[0]),
          option(27, IPV6[0]),
          option(28, IPV6[0]),
          option(29, domain("nis.example")),
          option(31, IPV6[0]),
          option(32, "00015180"),
          option(41, ascii("CET-1")),
          option(42, ascii("Europe/Paris")),
          option(56, option(1, IPV6[0]), option(3, domain("ntp.example"))),
          option(59, ascii("tftp://x")),
          option(64, domain("aftr.example")),
          option(82, "00000e10"),
          option(103, ascii("https://x")),
          option(17, "00000009", option(1, "0102")),
          option(11, "03 01 00", zeros(8), "01", zeros(16)),
          option(19, "05"),
          option(999, "01"),
        ),
      ),
      send(
        message(
          3,
          option(39, "04 02", ascii("pc")),
          option(39, "01"),
          option(61, "0007"),
          option(62, "010310"),
          option(1, "0009 01"),
        ),
      ),
      send(
        "0c 00",
        ...IPV6,
        option(18, ascii("eth0")),
        option(37, "00000009 0102"),
        option(38, ascii("sub")),
        option(79, "0001 020000000001"),
        option(9, message(11, client)),
      ),
      send(message(99)),
    ],
    expected: { "dhcpv6.iaprefix.pref_len": "48,48", "dhcpv6.status_msg": "ok" },
  },
};
