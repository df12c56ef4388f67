/**
 * Something is wrong with one packet; the run goes on. It is an `instanceof Error`, but skips Error's constructor:
 * a capture cut by its snap length throws on every frame, and a stack trace costs more than dissecting one.
 */
export abstract class PacketError implements Error {
  abstract readonly name: string;
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}
Object.setPrototypeOf(PacketError.prototype, Error.prototype);

/** The bytes were on the wire, but the snap length kept them out of the capture. */
export class CapturedBoundsError extends PacketError {
  readonly name = "CapturedBoundsError";

  constructor() {
    super("Packet size limited during capture");
  }
}

/** The packet ends before the bytes that were asked for. */
export class ReportedBoundsError extends PacketError {
  readonly name = "ReportedBoundsError";

  constructor() {
    super("Read past the end of the packet");
  }
}

/** A length field claims bytes that the enclosing layer does not hold. */
export class ContainedBoundsError extends PacketError {
  readonly name = "ContainedBoundsError";

  constructor() {
    super("Length of contained item exceeds length of containing item");
  }
}

/** The bytes are in a later fragment, which was not reassembled. */
export class FragmentBoundsError extends PacketError {
  readonly name = "FragmentBoundsError";

  constructor() {
    super("Read past the end of an unreassembled fragment");
  }
}

/** The bytes are there, but break the protocol's rules. */
export class MalformedError extends PacketError {
  readonly name = "MalformedError";
}
