import { expect, test } from "vitest";
import { EXAMPLE, workplace } from "./run.ts";

const { thresher, tshark } = workplace();
const stable = (text: string) => text.replace(/ time="[^"]*"|<\?xml-stylesheet.*\n|<!--.*\n/g, "");

test.each([
  "",
  "-x",
  "-P --hexdump frames --hexdump delimit",
  "-O dns,http -S ==",
  "-T tabs -t ad",
  "-t dd -u hms tcp.len > 0",
  "-T json",
  "-T json -x --no-duplicate-keys",
  "-T jsonraw",
  "-T json -j ip",
  "-T json -e ip.addr -e _ws.col.Info",
  "-T ek",
  "-T ek -x -J tcp",
  "-T pdml",
  "-T psml --color",
  "-T fields -E header=y -E quote=d -E occurrence=l -e ip.addr -e http -e tcp.flags.str -e http.file_data",
  "-2 -R tcp -Y http",
  "-M 3 -T fields -e frame.number -e tcp.stream",
  "-N t -d tcp.port==80,dns",
  "--disable-protocol tcp -c 4",
  '-o gui.column.format:"a","%uS","b","%Cus:ip.proto","c","%hs","d","%hd"',
])("%s prints what tshark prints", (flags) => {
  const args = ["-nr", EXAMPLE, ...flags.split(" ").filter(Boolean)];
  expect(stable(thresher(args).out)).toBe(stable(tshark(args).out));
});

test.each(["pcapng", "pcap", "nsecpcap", "modpcap", "snoop"])(
  "tshark reads the %s that thresher writes, and the reverse",
  (format) => {
    const readBack = (reader, path: string) =>
      reader(["-r", path, "-T", "fields", "-e", "frame.time_epoch", "-e", "tcp.payload"]).out;
    thresher(["-r", EXAMPLE, "-F", format, "-w", "ours.gz"]);
    tshark(["-r", EXAMPLE, "-F", format, "-w", "theirs"]);
    expect(readBack(tshark, "ours.gz")).toBe(readBack(tshark, EXAMPLE));
    expect(readBack(thresher, "theirs")).toBe(readBack(tshark, EXAMPLE));
  },
);

test.each(["netmon2", "erf"])("thresher reads the %s that tshark writes", (format) => {
  tshark(["-r", EXAMPLE, "-F", format, "-w", format]);
  const args = ["-nr", format, "-T", "fields", "-e", "frame.time_epoch", "-e", "frame.len", "-e", "ip.id"];
  expect(thresher(args).out).toBe(tshark(args).out);
});
