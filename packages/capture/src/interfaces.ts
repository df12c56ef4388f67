import { stat } from "node:fs/promises";
import { CaptureError, messageOf } from "./errors.ts";
import {
  defaultExtcapFolders,
  type ExtcapInterface,
  extcapLinkTypes,
  listExtcapInterfaces,
} from "./extcap/programs.ts";
import { type Device, listDevices } from "./libpcap/devices.ts";
import { unknownInterface } from "./libpcap/failures.ts";
import { type Choice, linkTypesOf, openHandle, timestampTypesOf } from "./libpcap/handle.ts";
import { type Libpcap, loadLibpcap, type Pointer } from "./libpcap/library.ts";
import type { CaptureOptions, DeviceOptions } from "./options.ts";

import { WINDOWS_PIPES } from "./pipes/open-pipe.ts";

export type LookUpOptions = Pick<CaptureOptions, "extcapFolders" | "onWarning">;

/** Something to capture on. */
export type KnownInterface =
  | ({ readonly kind: "device" } & Device)
  | ({ readonly kind: "extcap" } & ExtcapInterface)
  | { readonly kind: "pipe"; readonly name: string; readonly description: string | undefined };

async function devices(): Promise<KnownInterface[]> {
  return listDevices(await loadLibpcap()).map((device) => ({ kind: "device", ...device }));
}

async function extcaps({ extcapFolders, onWarning = () => {} }: LookUpOptions): Promise<KnownInterface[]> {
  const found = await listExtcapInterfaces(extcapFolders ?? defaultExtcapFolders(), onWarning);
  return found.map((extcap) => ({ kind: "extcap", ...extcap }));
}

/** The system's interfaces, and then those of extcap programs, which need no libpcap. */
export async function listInterfaces(options: LookUpOptions = {}): Promise<KnownInterface[]> {
  const external = await extcaps(options);
  try {
    return [...(await devices()), ...external];
  } catch (error) {
    if (external.length === 0) throw error;
    options.onWarning?.(messageOf(error));
    return external;
  }
}

async function isPipe(name: string): Promise<boolean> {
  if (name.startsWith(WINDOWS_PIPES)) return true;
  const status = await stat(name).catch(() => undefined);
  if (status?.isFile() && name.includes("/")) {
    throw new CaptureError("bad-option", `"${name}" is a file, not an interface or a pipe. Read it with -r.`);
  }
  return status !== undefined && (status.isFIFO() || status.isSocket());
}

/** Finds what a name or number stands for. Without one, it is the first interface that is not a loopback. */
export async function findInterface(name: string | undefined, options: LookUpOptions = {}): Promise<KnownInterface> {
  if (name === undefined) {
    const all = await devices();
    const first = all.find((found) => found.kind === "device" && !found.loopback) ?? all[0];
    if (first) return first;
    throw new CaptureError("unknown-interface", "There is no interface to capture on. Name a pipe with -i.");
  }
  if (name === "-") return { kind: "pipe", name, description: "Standard input" };
  if (await isPipe(name)) return { kind: "pipe", name, description: undefined };

  const pick = (all: readonly KnownInterface[]) =>
    /^\d+$/.test(name)
      ? all[Number(name) - 1]
      : (all.find((found) => found.name === name) ??
        all.find((found) => found.description?.toLowerCase() === name.toLowerCase()));
  // Asking the extcap programs takes a while, so it comes last.
  const [system] = await Promise.allSettled([devices()]);
  const known = system.status === "fulfilled" ? system.value : [];
  const found = pick(known) ?? pick([...known, ...(await extcaps(options))]);
  if (found) return found;
  throw system.status === "rejected" ? system.reason : unknownInterface(name);
}

async function inspect(options: DeviceOptions, list: (pcap: Libpcap, handle: Pointer) => Choice[]) {
  const pcap = await loadLibpcap();
  const handle = openHandle(pcap, { ...options, promiscuous: false, bufferMebibytes: 1 }, () => {});
  try {
    return list(pcap, handle);
  } finally {
    pcap.close(handle);
  }
}

/** The link types that an interface offers. Those of a wireless one differ in monitor mode. */
export async function listLinkTypes(found: KnownInterface, monitorMode = false): Promise<Choice[]> {
  if (found.kind === "device") return inspect({ name: found.name, monitorMode }, linkTypesOf);
  return found.kind === "extcap" ? extcapLinkTypes(found) : [];
}

/** The clocks that an interface can stamp frames with. */
export async function listTimestampTypes(found: KnownInterface): Promise<Choice[]> {
  return found.kind === "device" ? inspect({ name: found.name }, timestampTypesOf) : [];
}
