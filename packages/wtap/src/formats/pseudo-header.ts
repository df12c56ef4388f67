import { Encapsulation } from "../encapsulation.ts";
import { BadRecord } from "../errors.ts";
import type { Frame, FrameDetails } from "../frame.ts";

const ERF_HEADER_BYTES = 16;
const ERF_ETHERNET_TYPES = [2, 11, 16, 20];
const NONE = new Uint8Array(0);

/** An ERF header with its extensions, and the padding before an Ethernet frame. */
export function erfHeaderLength(bytes: Uint8Array, at: number, available: number): number {
  let length = ERF_HEADER_BYTES;
  for (let more = bytes[at + 8] & 0x80; more && length < available; length += 8) more = bytes[at + length] & 0x80;
  return ERF_ETHERNET_TYPES.includes(bytes[at + 8] & 0x7f) ? length + 2 : length;
}

export function hasPseudoHeader(encapsulation: number): boolean {
  return (
    encapsulation === Encapsulation.bluetoothH4WithDirection ||
    encapsulation === Encapsulation.bluetoothMonitor ||
    encapsulation === Encapsulation.pppWithDirection ||
    encapsulation === Encapsulation.erf
  );
}

/** Moves the header that a pcap link type puts before each frame into the frame's details. */
export function withoutPseudoHeader(frame: Frame): Frame {
  const { buffer, offset, capturedLength, encapsulation } = frame;
  let size = encapsulation === Encapsulation.pppWithDirection ? 1 : 4;
  if (encapsulation === Encapsulation.erf) size = erfHeaderLength(buffer, offset, capturedLength);
  if (size > capturedLength)
    throw new BadRecord(`a frame of ${capturedLength} bytes is too short for its pseudo-header`);
  let found: FrameDetails = { pseudoHeader: buffer.subarray(offset, offset + size) };
  if (encapsulation === Encapsulation.pppWithDirection) found = { direction: buffer[offset] ? "sent" : "received" };
  if (encapsulation === Encapsulation.bluetoothH4WithDirection) {
    found = { direction: buffer[offset + 3] & 1 ? "received" : "sent" };
  }
  return {
    ...frame,
    offset: offset + size,
    capturedLength: capturedLength - size,
    length: Math.max(0, frame.length - size),
    details: { ...frame.details, ...found },
  };
}

/** The reverse of `withoutPseudoHeader`. */
export function pseudoHeaderOf({ encapsulation, details }: Frame): Uint8Array {
  const received = details?.direction === "received";
  if (encapsulation === Encapsulation.bluetoothH4WithDirection) return Uint8Array.of(0, 0, 0, received ? 1 : 0);
  if (encapsulation === Encapsulation.pppWithDirection) return Uint8Array.of(received ? 0 : 1);
  return (hasPseudoHeader(encapsulation) ? details?.pseudoHeader : undefined) ?? NONE;
}
