import type { Tvb } from "@thresher/tvbuff";
import { defineState, type StateKey } from "@thresher/wmem";

export const FrameType = { management: 0, control: 1, data: 2 } as const;
export const FrameFlag = {
  toDs: 0x01,
  fromDs: 0x02,
  moreFragments: 0x04,
  retry: 0x08,
  protected: 0x40,
  order: 0x80,
} as const;
const QOS_SUBTYPE = 0x08;
const NO_DATA_SUBTYPE = 0x04;
const IS_AGGREGATE = 0x80;

export const RECEIVER = 4;
export const TRANSMITTER = 10;
export const THIRD_ADDRESS = 16;
export const SEQUENCE = 22;
export const FOURTH_ADDRESS = 24;

/** Where the parts of a MAC header lie. IEEE 802.11-2020, clause 9.2. */
export class MacHeader {
  /** The frame, without its FCS. */
  readonly tvb: Tvb;
  readonly type: number;
  readonly subtype: number;
  readonly flags: number;

  constructor(tvb: Tvb) {
    this.tvb = tvb;
    this.type = (tvb.uint8(0) >> 2) & 3;
    this.subtype = tvb.uint8(0) >> 4;
    this.flags = tvb.uint8(1);
  }

  /** The two DS flags. */
  get route(): number {
    return this.flags & (FrameFlag.toDs | FrameFlag.fromDs);
  }

  get hasFourAddresses(): boolean {
    return this.type === FrameType.data && this.route === 3;
  }

  get qosOffset(): number | undefined {
    if (this.type !== FrameType.data || !(this.subtype & QOS_SUBTYPE)) return undefined;
    return FOURTH_ADDRESS + (this.hasFourAddresses ? 6 : 0);
  }

  get hasHtControl(): boolean {
    return (this.flags & FrameFlag.order) !== 0 && (this.type === FrameType.management || this.qosOffset !== undefined);
  }

  /** Of a management or data frame. */
  get length(): number {
    return (
      FOURTH_ADDRESS +
      (this.hasFourAddresses ? 6 : 0) +
      (this.qosOffset === undefined ? 0 : 2) +
      (this.hasHtControl ? 4 : 0)
    );
  }

  get hasBody(): boolean {
    return this.type === FrameType.management || !(this.subtype & NO_DATA_SUBTYPE);
  }

  /** The body is a series of MSDUs. */
  get isAggregate(): boolean {
    const { qosOffset } = this;
    return qosOffset !== undefined && this.hasBody && (this.tvb.uint8(qosOffset) & IS_AGGREGATE) !== 0;
  }

  get priority(): number {
    const { qosOffset } = this;
    return qosOffset === undefined ? 0 : this.tvb.uint8(qosOffset) & 0x0f;
  }

  address(offset: number): Uint8Array {
    return this.tvb.bytes(offset, 6);
  }
}

/** The header of the frame being dissected, for the handshake inside it. */
export const currentHeader: StateKey<{ header?: MacHeader }> = defineState(() => ({}));
