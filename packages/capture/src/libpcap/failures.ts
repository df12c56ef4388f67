import { CaptureError } from "../errors.ts";

// Statuses of pcap_activate(3PCAP).
const NO_SUCH_DEVICE = -5;
const MONITOR_MODE_UNSUPPORTED = -6;
const PERMISSION_DENIED = -8;
const INTERFACE_NOT_UP = -9;
const PROMISCUOUS_PERMISSION_DENIED = -11;

const PERMISSION_ADVICE: Partial<Record<NodeJS.Platform, string>> = {
  linux:
    'Run as root, or with the capability CAP_NET_RAW: "sudo setcap cap_net_raw,cap_net_admin=eip" on a copy of node.',
  darwin: "Run as root, or get read access to /dev/bpf*.",
  win32: "Run as Administrator, or install Npcap without its restriction to administrators.",
};

export function unknownInterface(name: string): CaptureError {
  return new CaptureError("unknown-interface", `There is no interface or pipe named "${name}". List them with -D.`);
}

export function interfaceDown(name: string, state: string): CaptureError {
  const command = process.platform === "linux" ? ` with "ip link set ${name} up"` : "";
  return new CaptureError("interface-down", `The interface "${name}" ${state}. Bring it up${command} and start again.`);
}

/** Explains a negative status of `pcap_activate`. */
export function activationError(name: string, status: number, detail: string): CaptureError {
  switch (status) {
    case NO_SUCH_DEVICE:
      return unknownInterface(name);
    case INTERFACE_NOT_UP:
      return interfaceDown(name, "is down");
    case MONITOR_MODE_UNSUPPORTED:
      return new CaptureError("bad-option", `The interface "${name}" has no monitor mode. Capture without -I.`);
    case PROMISCUOUS_PERMISSION_DENIED:
      return new CaptureError("no-permission", `You may not make "${name}" promiscuous. Capture with -p.`);
    case PERMISSION_DENIED: {
      const advice = PERMISSION_ADVICE[process.platform] ?? "Run as root.";
      return new CaptureError("no-permission", `You do not have permission to capture on "${name}". ${advice}`);
    }
    default:
      return new CaptureError("source-failed", `The interface "${name}" could not be opened: ${detail}.`);
  }
}

/** Explains a failure of `pcap_next_ex`, which tells causes apart only by its text. */
export function readError(name: string, detail: string): CaptureError {
  if (/went down|disappeared|not configured|is down|removed/i.test(detail)) {
    return interfaceDown(name, "went down or was removed during the capture");
  }
  return new CaptureError("source-failed", `Capturing on "${name}" failed: ${detail}.`);
}

export function badFilter(name: string, filter: string, detail: string): CaptureError {
  return new CaptureError(
    "bad-filter",
    `Invalid capture filter "${filter}" for interface "${name}": ${detail}. ` +
      'Capture filters read like "tcp port 80" (see "man pcap-filter"); a display filter goes after -Y.',
  );
}
