import { CaptureError } from "../errors.ts";
import { type DeviceOptions, MAX_SNAP_LENGTH } from "../options.ts";
import { activationError, badFilter } from "./failures.ts";
import { errorBuffer, type Libpcap, type Pointer, textIn } from "./library.ts";

/** How long the kernel gathers frames before it hands them over. */
export const KERNEL_DELAY_MS = 20;
/** Linux spends a 256 KiB block on each delay, so this rides out a pause of over a second at moderate rates. */
export const DEFAULT_BUFFER_MEBIBYTES = 16;

export const NANOSECOND_PRECISION = 1;
const UNKNOWN_NETMASK = 0xffffffff;
const BPF_PROGRAM_BYTES = 16;
const HOST_TIMESTAMPS = 0;

// SIOCGIFFLAGS and its struct ifreq, from netdevice(7).
const GET_INTERFACE_FLAGS = 0x8913;
const INTERFACE_REQUEST_BYTES = 40;
const INTERFACE_NAME_BYTES = 16;
const INTERFACE_UP = 0x1;

/** A link type or a timestamp type that an interface offers. */
export interface Choice {
  readonly value: number;
  readonly name: string;
  readonly description: string;
}

type List = (handle: Pointer, out: [Pointer | null]) => number;

function readList(pcap: Libpcap, handle: Pointer, list: List, free: (list: Pointer) => void): number[] {
  const out: [Pointer | null] = [null];
  const count = list(handle, out);
  if (count <= 0 || !out[0]) return [];
  const values = Array.from<number>(pcap.koffi.decode(out[0], "int", count));
  free(out[0]);
  return values;
}

export function linkTypesOf(pcap: Libpcap, handle: Pointer): Choice[] {
  return readList(pcap, handle, pcap.listLinkTypes, pcap.freeLinkTypes).map((value) => ({
    value,
    name: pcap.linkTypeName(value) ?? `DLT ${value}`,
    description: pcap.linkTypeDescription(value) ?? "not supported",
  }));
}

export function timestampTypesOf(pcap: Libpcap, handle: Pointer): Choice[] {
  const values = readList(pcap, handle, pcap.listTimestampTypes, pcap.freeTimestampTypes);
  return (values.length > 0 ? values : [HOST_TIMESTAMPS]).map((value) => ({
    value,
    name: pcap.timestampTypeName(value) ?? String(value),
    description: pcap.timestampTypeDescription(value) ?? "none",
  }));
}

function choose(choices: readonly Choice[], wanted: string, kind: string, device: string): number {
  const key = wanted.toLowerCase().replace(/^dlt_/, "");
  const choice = choices.find(({ name, value }) => name.toLowerCase() === key || String(value) === key);
  if (choice) return choice.value;
  const offered = choices.map(({ name }) => name).join(", ");
  throw new CaptureError("bad-option", `The interface "${device}" has no ${kind} "${wanted}". It offers: ${offered}.`);
}

/** Whether the interface was turned off. On Linux libpcap says nothing of that; elsewhere reading fails. */
export function isDown(pcap: Libpcap, handle: Pointer, name: string): boolean {
  const request = Buffer.alloc(INTERFACE_REQUEST_BYTES);
  request.write(name, 0, INTERFACE_NAME_BYTES - 1);
  const isAnswered = pcap.control?.(pcap.descriptor(handle), GET_INTERFACE_FLAGS, request) === 0;
  return isAnswered && (request[INTERFACE_NAME_BYTES] & INTERFACE_UP) === 0;
}

function setFilter(pcap: Libpcap, handle: Pointer, name: string, filter: string): void {
  // Only "ip broadcast" needs the netmask, so an interface without one is fine.
  const netmask = Uint32Array.of(0);
  const known = pcap.lookUpNetwork(name, Uint32Array.of(0), netmask, errorBuffer()) === 0;
  const program = new Uint8Array(BPF_PROGRAM_BYTES);
  if (pcap.compile(handle, program, filter, 1, known ? netmask[0] : UNKNOWN_NETMASK) < 0) {
    throw badFilter(name, filter, pcap.lastError(handle));
  }
  const status = pcap.setFilter(handle, program);
  pcap.freeFilter(program);
  if (status < 0) throw badFilter(name, filter, pcap.lastError(handle));
}

function activate(pcap: Libpcap, handle: Pointer, options: DeviceOptions, warn: (message: string) => void): void {
  const { name, timestampType, linkType, filter } = options;
  pcap.setSnapLength(handle, options.snapLength ?? MAX_SNAP_LENGTH);
  // Linux's "any" cannot be promiscuous, and would warn of it at each start.
  pcap.setPromiscuous(handle, Number(options.promiscuous !== false && name !== "any"));
  pcap.setMonitorMode(handle, Number(options.monitorMode === true));
  pcap.setTimeout(handle, KERNEL_DELAY_MS);
  pcap.setBufferSize(handle, (options.bufferMebibytes ?? DEFAULT_BUFFER_MEBIBYTES) * 1024 * 1024);
  // Where this is refused, timestamps stay in microseconds.
  pcap.setTimestampPrecision(handle, NANOSECOND_PRECISION);
  if (timestampType !== undefined) {
    pcap.setTimestampType(handle, choose(timestampTypesOf(pcap, handle), timestampType, "timestamp type", name));
  }

  const status = pcap.activate(handle);
  const detail = () => pcap.lastError(handle) || String(pcap.statusText(status));
  if (status < 0) throw activationError(name, status, detail());
  if (status > 0) warn(`${name}: ${detail()}.`);

  if (linkType !== undefined) {
    const refused = pcap.setLinkType(handle, choose(linkTypesOf(pcap, handle), linkType, "link type", name));
    if (refused < 0) throw activationError(name, refused, pcap.lastError(handle));
  }
  if (filter) setFilter(pcap, handle, name, filter);
  const error = errorBuffer();
  if (pcap.setNonBlocking(handle, 1, error) < 0) throw activationError(name, -1, textIn(error));
}

/** Starts capturing on an interface. The caller closes the handle. */
export function openHandle(pcap: Libpcap, options: DeviceOptions, warn: (message: string) => void): Pointer {
  const error = errorBuffer();
  const handle = pcap.create(options.name, error);
  if (!handle) throw activationError(options.name, -1, textIn(error));
  try {
    activate(pcap, handle, options, warn);
    return handle;
  } catch (failure) {
    pcap.close(handle);
    throw failure;
  }
}
