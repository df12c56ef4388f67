/** The interface that frames were captured on. Frames of one interface share one object. */
export interface CaptureInterface {
  /** Index among the interfaces of its section. */
  readonly id: number;
  readonly encapsulation: number;
  /** The LINKTYPE_ number of pcap and pcapng. */
  readonly linkType: number;
  readonly snapLength: number;
  /** Digits of a second that its timestamps carry: 6 for microseconds. */
  readonly timePrecision: number;
  readonly name?: string;
  readonly description?: string;
  readonly comments?: readonly string[];
  /** Bytes of frame check sequence at the end of each frame, where the file says. */
  readonly fcsLength?: number;
  /** In a later section: the file's first interface with this number. tshark 4.0 shows that one's name. */
  readonly namesake?: CaptureInterface;
  /** The last counts that the file gave. */
  statistics?: { readonly received?: bigint; readonly dropped?: bigint };
}

/** What a live capture counted on an interface since it began. */
export interface InterfaceCounts {
  readonly received: number;
  /** Of those received, the frames that are missing from the file. */
  readonly dropped: number;
  /** Of those received, the frames that reached the program that reads the capture. */
  readonly delivered: number;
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
  readonly fcsLength?: number;
  /** What the link type puts before each frame and tshark leaves out of its length, such as an ERF header. */
  readonly pseudoHeader?: Uint8Array;
  /** The record is no packet, but a pcapng custom block. */
  readonly custom?: { readonly enterprise: number; readonly mayCopy: boolean };
  /** The record is no packet, but an entry of the systemd journal. */
  readonly journal?: boolean;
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

/** A frame of `bytes`: by default whole, on Ethernet, at time zero. */
export function createFrame(bytes: Uint8Array, known: Partial<Frame> = {}): Frame {
  return {
    buffer: bytes,
    offset: 0,
    capturedLength: bytes.length,
    length: known.length ?? bytes.length,
    seconds: known.seconds ?? 0,
    nanoseconds: known.nanoseconds ?? 0,
    encapsulation: known.encapsulation ?? 1,
    interface: known.interface,
    section: known.section,
    details: known.details,
  };
}

/** A view of the captured bytes. */
export function frameBytes({ buffer, offset, capturedLength }: Frame): Uint8Array {
  return buffer.subarray(offset, offset + capturedLength);
}
