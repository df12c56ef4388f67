import { Encapsulation } from "@thresher/wtap";
import { join, type Part } from "../../dissectors/test/build.ts";

const le16 = (value: number) => [value & 0xff, value >> 8];

/** One ATT message in HCI ACL packets of at most `size` bytes. */
export function att(message: Part, size = 27) {
  const whole = join(le16(join(message).length), "0400", message);
  return Array.from({ length: Math.ceil(whole.length / size) }, (_, index) => {
    const part = whole.subarray(index * size, (index + 1) * size);
    return join("02", le16(0x40 | (index === 0 ? 0x2000 : 0x1000)), le16(part.length), part);
  });
}

/** Responses and notifications have odd opcodes, and come from the other device. */
export const overHci = (packets: Uint8Array[]) => ({
  packets,
  encapsulation: Encapsulation.bluetoothH4WithDirection,
  directionOf: (packet: Uint8Array) =>
    packet[2] === 0x20 && packet[9] % 2 === 1 ? ("received" as const) : ("sent" as const),
});

/** A firmware upload of six bytes, and the start of another. */
export const UPLOADS = overHci([
  ...att("12 1000 01 06000000"),
  ...att("13"),
  ...att("52 1000 02 aabbccdd", 8),
  ...att("1b 2000 64"),
  ...att("52 1000 02 eeff"),
  ...att("52 1000 03"),
  ...att("52 1000 01 09000000"),
]);
