import { ascii, join, type Part, type Sample, udp, zeros } from "../build.ts";

const option = (code: number, value: Part) => join([code, join(value).length], value);
const message = (...options: Uint8Array[]) =>
  udp(
    68,
    67,
    join("01010600 00000001 0000 8000", zeros(16), "020000000001", zeros(202), "63825363", ...options, "ff0000"),
  );

export const samples: Record<string, Sample> = {
  options: {
    packets: [
      message(
        option(53, "01"),
        option(61, "01 020000000001"),
        option(55, "010306fc"),
        option(12, ascii("laptop")),
        option(81, "050000 016100"),
      ),
      message(
        option(53, "05"),
        option(1, "ffffff00"),
        option(6, "0a000001 0a000002"),
        option(51, "00015180"),
        option(121, "180a0000 0a000001"),
        option(119, "016103636f6d00 0162c002"),
      ),
      message(
        option(53, "03"),
        option(60, ascii("PXEClient")),
        option(43, "060108 ff"),
        option(82, "01020102 05040a000001"),
        option(93, "0007"),
      ),
    ],
    expected: {
      "dhcp.option.dhcp": "1,5,3",
      "dhcp.option.dhcp_dns_domain_search_list_fqdn": "a.com,b.com",
      "dhcp.option.ip_address_lease_time": "86400",
    },
  },
  "plain BOOTP": {
    packets: [udp(68, 67, join("01010600", zeros(24), "020000000001", zeros(266)))],
    expected: { "dhcp.bootp": "1" },
  },
};
