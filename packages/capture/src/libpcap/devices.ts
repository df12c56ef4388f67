import { CaptureError } from "../errors.ts";
import { errorBuffer, type Libpcap, type Pointer, textIn } from "./library.ts";

// Flags of pcap_if_t.
const LOOPBACK = 0x1;
const UP = 0x2;

export interface Device {
  readonly name: string;
  readonly description: string | undefined;
  readonly loopback: boolean;
  readonly up: boolean;
}

interface DeviceNode {
  next: Pointer | null;
  name: string;
  description: string | null;
  flags: number;
}

/** Names on Windows are GUIDs and need their description. Elsewhere tshark describes only the loopback. */
function describe({ description, flags }: DeviceNode): string | undefined {
  if (process.platform === "win32") return description ?? undefined;
  return flags & LOOPBACK ? "Loopback" : undefined;
}

/** The system's interfaces, the most useful first. */
export function listDevices(pcap: Libpcap): Device[] {
  const { koffi } = pcap;
  const layout = koffi.struct({ next: "void *", name: "str", description: "str", addresses: "void *", flags: "uint" });
  const head: [Pointer | null] = [null];
  const error = errorBuffer();
  if (pcap.findDevices(head, error) < 0) {
    throw new CaptureError("source-failed", `The interfaces could not be listed: ${textIn(error)}.`);
  }
  const devices: Device[] = [];
  for (let pointer = head[0]; pointer; ) {
    const node: DeviceNode = koffi.decode(pointer, layout);
    const { name, flags } = node;
    devices.push({ name, description: describe(node), loopback: (flags & LOOPBACK) !== 0, up: (flags & UP) !== 0 });
    pointer = node.next;
  }
  if (head[0]) pcap.freeDevices(head[0]);
  return devices;
}
