/** The interface that frames were captured on. Frames of one interface share one object. */
export interface CaptureInterface {
  /** Index among the capture's interfaces. */
  readonly id: number;
  /** The LINKTYPE_ number of pcap and pcapng. */
  readonly linkType: number;
  readonly snapLength: number;
  /** Digits of a second that its timestamps carry: 6 for microseconds. */
  readonly timePrecision: number;
  readonly name?: string;
  readonly description?: string;
  /** Bytes of frame check sequence at the end of each frame, where the file says. */
  readonly fcsLength?: number;
}

/** What only some formats record about a frame. */
export interface FrameDetails {
  readonly comments?: readonly string[];
  /** The pcapng `epb_flags` word. */
  readonly flags?: number;
  readonly dropCount?: bigint;
  readonly packetId?: bigint;
  readonly queue?: number;
  /** The direction, on links whose frames do not hold it. */
  readonly direction?: "sent" | "received";
  /** The format gave this frame no time. */
  readonly untimed?: boolean;
}

/** One captured frame. */
export interface Frame {
  /** Holds the frame at `offset`, among others. Copy what must outlive the frame, or it keeps the whole chunk alive. */
  readonly buffer: Uint8Array;
  readonly offset: number;
  readonly capturedLength: number;
  /** The length on the wire. */
  readonly length: number;
  readonly seconds: number;
  readonly nanoseconds: number;
  /** Wireshark's encapsulation number, as `frame.encap_type` shows it. */
  readonly encapsulation: number;
  /** Absent in formats that describe no interfaces, such as pcap. */
  readonly interface: CaptureInterface | undefined;
  /** Index of the frame's section, in formats that have sections. */
  readonly section: number | undefined;
  readonly details: FrameDetails | undefined;
}
