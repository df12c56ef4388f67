import { MAX_REASSEMBLED_BYTES } from "@thresher/conversation";
import { defineMemo, defineTap, type Packet, type Tap } from "@thresher/epan";
import type { Tvb } from "@thresher/tvbuff";
import { defineState } from "@thresher/wmem";

const DEFAULT_BLOCK_BYTES = 512;
const BLOCK_NUMBERS = 0x10000;
const BLOCK_OVERHEAD_BYTES = 100;

export interface TftpFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Carries each file whose blocks were all seen. */
export const tftpFileTap: Tap<TftpFile> = defineTap("tftp_eo");

export interface Request {
  readonly frame: number;
  readonly fileName: string;
  readonly isWrite: boolean;
}

/** What a message needs to know of those before it. */
export interface Progress {
  readonly request: Request | undefined;
  readonly blockBytes: number;
  /** The block that is due, counted on past the 16 bits of the header. */
  readonly nextBlock: number;
}

interface Transfer {
  progress: Progress;
  /** The file so far, kept only for the tap. */
  blocks: Uint8Array[];
  heldBytes: number;
}

const newTransfer = (request?: Request): Transfer => ({
  progress: { request, blockBytes: DEFAULT_BLOCK_BYTES, nextBlock: 1 },
  blocks: [],
  heldBytes: 0,
});
const transferState = defineState(() => newTransfer(), 200);
const progressMemo = defineMemo<Progress>();
const UNKNOWN = newTransfer().progress;

const openTransfer = (packet: Packet): Transfer | undefined =>
  packet.visited || packet.quoted ? undefined : packet.flow?.state(transferState);

export const progressOf = (packet: Packet): Progress =>
  (packet.visited
    ? packet.recall(progressMemo)
    : packet.remember(progressMemo, packet.flow?.peek(transferState)?.progress ?? UNKNOWN)) ?? UNKNOWN;

/** The server answers from a port of its own choice. */
export function startTransfer(packet: Packet, fileName: string, isWrite: boolean): void {
  const { flow, source, sourcePort, destination, number } = packet;
  if (packet.visited || packet.quoted || flow === undefined) return;
  const transfer = flow.set(transferState, newTransfer({ frame: number, fileName, isWrite }));
  const answers = packet.session.flows.expect({
    transport: "udp",
    source,
    sourcePort,
    destination,
    dissector: "tftp",
    frameNumber: number,
  });
  answers.set(transferState, transfer);
  answers.charge(fileName.length);
}

export function setBlockSize(packet: Packet, blockBytes: number): void {
  const transfer = openTransfer(packet);
  if (transfer) transfer.progress = { ...transfer.progress, blockBytes };
}

/** Of the numbers that end in these 16 bits, the one nearest to the block that is due. */
export function fullBlockNumber(block: number, { nextBlock }: Progress): number {
  const nearest = nextBlock + (((block - nextBlock) << 16) >> 16);
  return nearest < 0 ? nearest + BLOCK_NUMBERS : nearest;
}

export function takeBlock(packet: Packet, block: number, data: Tvb): void {
  const transfer = openTransfer(packet);
  if (transfer === undefined || block !== transfer.progress.nextBlock) return;
  const { request, blockBytes } = transfer.progress;
  transfer.progress = { request, blockBytes, nextBlock: block + 1 };
  const isWhole = transfer.blocks.length === block - 1 && data.capturedLength === data.reportedLength;
  if (!request || !isWhole || !packet.isTapped(tftpFileTap) || transfer.heldBytes > MAX_REASSEMBLED_BYTES) return;
  transfer.blocks.push(data.copy());
  const isLast = data.reportedLength < blockBytes;
  const growth = isLast ? -transfer.heldBytes : data.capturedLength + BLOCK_OVERHEAD_BYTES;
  if (isLast) packet.publish(tftpFileTap, { name: request.fileName, bytes: Buffer.concat(transfer.blocks.splice(0)) });
  transfer.heldBytes += growth;
  packet.flow?.charge(growth);
}
