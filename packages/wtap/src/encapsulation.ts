import { ENCAPSULATIONS } from "./encapsulation-table.ts";

/** The encapsulations that dissectors and capture formats name. */
export const Encapsulation = {
  unknown: 0,
  ethernet: 1,
  tokenRing: 2,
  ppp: 4,
  fddiBitswapped: 6,
  rawIp: 7,
  null: 15,
  pppWithDirection: 19,
  ieee80211: 20,
  radiotap: 23,
  sll: 25,
  bluetoothH4: 41,
  erf: 98,
  bluetoothH4WithDirection: 99,
  bluetoothHci: 102,
  rawIp4: 129,
  rawIp6: 130,
  bluetoothMonitor: 159,
  loop: 174,
  sll2: 210,
} as const;

export interface EncapsulationInfo {
  readonly number: number;
  /** As editcap's `-T` takes it. */
  readonly name: string;
  readonly title: string;
  /** The LINKTYPE_ number that pcap and pcapng store, where they can. */
  readonly linkType: number | undefined;
}

export function encapsulations(): EncapsulationInfo[] {
  return ENCAPSULATIONS.map(([number, name, title, linkType]) => ({ number, name, title, linkType }));
}

export function encapsulationTitle(encapsulation: number): string {
  return ENCAPSULATIONS.find(([number]) => number === encapsulation)?.[2] ?? "Unknown";
}

export function encapsulationOfLinkType(linkType: number): number {
  return ENCAPSULATIONS.find((row) => row.includes(linkType, 3))?.[0] ?? Encapsulation.unknown;
}

export function linkTypeOfEncapsulation(encapsulation: number): number | undefined {
  return ENCAPSULATIONS.find(([number]) => number === encapsulation)?.[3];
}
