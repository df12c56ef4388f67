export const Block = {
  section: 0x0a0d0d0a,
  interface: 1,
  obsoletePacket: 2,
  simplePacket: 3,
  names: 4,
  statistics: 5,
  packet: 6,
  journal: 9,
  secrets: 10,
  custom: 0xbad,
  customNoCopy: 0x40000bad,
} as const;

export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

export const COMMENT = 1;
export const SectionOption = { hardware: 2, system: 3, application: 4 } as const;
export const InterfaceOption = { name: 2, description: 3, resolution: 9, fcsLength: 13, offset: 14 } as const;
export const PacketOption = { flags: 2, dropCount: 4, packetId: 5, queue: 6 } as const;
export const StatisticsOption = { received: 4, dropped: 5, delivered: 8 } as const;
export const NameRecord = { ipv4: 1, ipv6: 2 } as const;

export const padded = (length: number): number => length + (-length & 3);
