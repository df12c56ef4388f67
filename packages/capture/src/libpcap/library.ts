import type * as Koffi from "koffi";
import { CaptureError, messageOf } from "../errors.ts";

export type Pointer = bigint;
/** A C pointer that the callee fills in. */
type Out = [Pointer | null];

type Control = (descriptor: number, request: number, argument: Uint8Array) => number;

/** PCAP_ERRBUF_SIZE. */
const ERROR_BUFFER_BYTES = 256;

interface Installation {
  readonly names: readonly string[];
  readonly advice: string;
  /** The library that holds `memcpy`; `null` is the process itself. */
  readonly runtime: string | null;
}

function installation(): Installation {
  if (process.platform === "win32") {
    const npcap = `${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\Npcap\\wpcap.dll`;
    return { names: [npcap, "wpcap.dll"], advice: "Install Npcap from https://npcap.com", runtime: "msvcrt.dll" };
  }
  if (process.platform === "darwin") {
    return { names: ["libpcap.A.dylib", "libpcap.dylib"], advice: 'Run "brew install libpcap"', runtime: null };
  }
  return {
    names: ["libpcap.so.1", "libpcap.so.0.8", "libpcap.so"],
    advice: 'Install it with "apt-get install libpcap0.8" or "dnf install libpcap"',
    runtime: null,
  };
}

function bind(koffi: typeof Koffi, library: Koffi.LibraryHandle, runtime: Koffi.LibraryHandle) {
  const declare = <Parameters extends unknown[], Result = number>(prototype: string) =>
    library.func(prototype) as unknown as (...parameters: Parameters) => Result;
  const setter = (name: string) => declare<[Pointer, number]>(`int pcap_set_${name}(void *, int)`);
  const lister = (name: string) => declare<[Pointer, Out]>(`int pcap_list_${name}(void *, _Out_ void **)`);
  const releaser = (name: string) => declare<[Pointer | Uint8Array], void>(`void pcap_${name}(void *)`);
  const namer = (name: string) => declare<[number], string | null>(`const char *pcap_${name}(int)`);
  const getter = (name: string) => declare<[Pointer]>(`int pcap_${name}(void *)`);
  return {
    koffi,
    findDevices: declare<[Out, Uint8Array]>("int pcap_findalldevs(_Out_ void **, void *)"),
    freeDevices: releaser("freealldevs"),
    create: declare<[string, Uint8Array], Pointer | null>("void *pcap_create(const char *, void *)"),
    setSnapLength: setter("snaplen"),
    setPromiscuous: setter("promisc"),
    setMonitorMode: setter("rfmon"),
    setTimeout: setter("timeout"),
    setBufferSize: setter("buffer_size"),
    setTimestampType: setter("tstamp_type"),
    setTimestampPrecision: setter("tstamp_precision"),
    setLinkType: setter("datalink"),
    setNonBlocking: declare<[Pointer, number, Uint8Array]>("int pcap_setnonblock(void *, int, void *)"),
    activate: getter("activate"),
    linkType: getter("datalink"),
    snapLength: getter("snapshot"),
    timestampPrecision: getter("get_tstamp_precision"),
    descriptor: getter("fileno"),
    control:
      process.platform === "linux" ? (runtime.func("int ioctl(int, unsigned long, void *)") as Control) : undefined,
    listLinkTypes: lister("datalinks"),
    freeLinkTypes: releaser("free_datalinks"),
    linkTypeName: namer("datalink_val_to_name"),
    linkTypeDescription: namer("datalink_val_to_description"),
    listTimestampTypes: lister("tstamp_types"),
    freeTimestampTypes: releaser("free_tstamp_types"),
    timestampTypeName: namer("tstamp_type_val_to_name"),
    timestampTypeDescription: namer("tstamp_type_val_to_description"),
    lookUpNetwork: declare<[string, Uint32Array, Uint32Array, Uint8Array]>(
      "int pcap_lookupnet(const char *, void *, void *, void *)",
    ),
    compile: declare<[Pointer, Uint8Array, string, number, number]>(
      "int pcap_compile(void *, void *, const char *, int, uint32_t)",
    ),
    setFilter: declare<[Pointer, Uint8Array]>("int pcap_setfilter(void *, void *)"),
    freeFilter: releaser("freecode"),
    next: declare<[Pointer, BigUint64Array, BigUint64Array]>("int pcap_next_ex(void *, void *, void *)"),
    statistics: declare<[Pointer, Uint32Array]>("int pcap_stats(void *, void *)"),
    lastError: declare<[Pointer], string>("const char *pcap_geterr(void *)"),
    statusText: namer("statustostr"),
    close: releaser("close"),
    copy: runtime.func("void memcpy(uintptr_t, uintptr_t, size_t)") as (to: number, from: Pointer, n: number) => void,
  };
}

/** The functions of libpcap, as pcap(3PCAP) describes them. */
export type Libpcap = ReturnType<typeof bind>;

/** Loads the system's libpcap, or the one that `THRESHER_LIBPCAP` names. */
export async function loadLibpcap(): Promise<Libpcap> {
  const { names, advice, runtime } = installation();
  const koffi = await import("koffi").catch((error: unknown) => {
    const cause = messageOf(error).split("\n")[0];
    throw new CaptureError("no-libpcap", `Live capture needs the koffi package (${cause}). Run "npm install koffi".`);
  });
  const chosen = process.env.THRESHER_LIBPCAP;
  let failure = "";
  for (const name of chosen ? [chosen] : names) {
    try {
      return bind(koffi, koffi.load(name), koffi.load(runtime));
    } catch (error) {
      failure ||= messageOf(error);
    }
  }
  throw new CaptureError(
    "no-libpcap",
    `Live capture needs libpcap 1.5 or later (${failure}). ${advice}, or set THRESHER_LIBPCAP to its path.`,
  );
}

export function errorBuffer(): Buffer {
  return Buffer.alloc(ERROR_BUFFER_BYTES);
}

export function textIn(buffer: Buffer): string {
  return buffer.toString("utf8", 0, buffer.indexOf(0));
}
