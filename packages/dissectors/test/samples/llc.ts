import { ascii, ethernet, ipPacket, join, type Part, type Sample, u16, zeros } from "../build.ts";

export const llc = (...parts: Part[]) => ethernet(join(...parts).length, join(...parts));
const ROOT = "8001 020000000001 00000004 8002 020000000002 8003 0100 1400 0200 0f00";
const MSTI = "7c 8001 020000000001 00000014 80 70 13";

export const samples: Record<string, Sample> = {
  "frames of each kind, and SNAP": {
    packets: [
      llc("aaaa03 000000 0800", ipPacket(253, "01")),
      llc("aaaa03 0000f8 9999 0102"),
      llc("aaaa03 00000c 1234 0102"),
      llc("aaaa03 123456 1234 0102"),
      llc("aaaa03 080007 1234 0102"),
      llc("aaaa03 00005e 1234 0102"),
      llc("aaaa13 000000 9999 0102"),
      llc("aaaaf3 000000 0800 0102"),
      llc("060603", ipPacket(253, "01")),
      llc("3030 0407 0102"),
      llc("3131 0406 0102"),
      llc("3031 0107"),
      llc("3030 0507"),
      llc("3030 0906"),
      llc("3030 7f"),
      llc("3031 73"),
      llc("3031 0f"),
      llc("0000 e3 0102"),
      llc("0001 af 810102"),
      llc("0000 bf 820102"),
      llc("aaaa 0406 000000 9999 01"),
    ],
    expected: { "llc.control.n_s": "2,2,2", "llc.cisco_pid": "0x1234" },
  },
  "spanning tree": {
    packets: [
      llc("424203 0000 00 00 81", ROOT),
      llc("424203 0000 00 00 00", ROOT),
      llc("424203 0000 00 80"),
      llc("424203 0000 02 02 7e", ROOT, "00"),
      llc("424203 0000 02 02 3d", ROOT, "00"),
      llc(
        "424203 0000 03 02 7c",
        ROOT,
        "00",
        u16(96),
        "00",
        ascii("lab"),
        zeros(29),
        "0007",
        zeros(16),
        "00000002 8000 020000000003 14",
        MSTI,
        MSTI,
      ),
      llc("aaaa03 00000c 010b 0000 02 02 3c", ROOT, "00 0000 0002 0064"),
      llc("aaaa03 00000c 010b 0000 00 00 00", ROOT, "00 0000 0002 0064 0001 0001 aa"),
      llc("424203 0000 00 07 00"),
    ],
    expected: { "stp.pvst.origvlan": "100,100", "mstp.config_name": "lab" },
  },
};
