import { type Batch, type CaptureInterface, Encapsulation, type Frame, type FrameDetails } from "@thresher/wtap";
import { type Draft, WireError } from "./codec.ts";
import type { FrameBatch, Interface, Link, FrameDetails as WireDetails } from "./generated.ts";

/** Decoded interfaces that are remembered, so that frames of one interface share one object. */
const MAX_KNOWN_INTERFACES = 65_536;
const ETHERNET: Link = { encapsulation: Encapsulation.ethernet };

/** Every property must be named, so that one added to frames cannot be forgotten here. */
type Complete<T> = { [Key in keyof Required<T>]: T[Key] };

const orNone = <T>(list: T[]) => (list.length > 0 ? list : undefined);

export function packBatch({ frames, names, secrets }: Batch, timePrecision?: number): Draft<FrameBatch> {
  const links: Pick<Frame, "encapsulation" | "interface" | "section">[] = [];
  const linkIndexes: number[] = [];
  const details: Draft<WireDetails>[] = [];
  const data = Buffer.allocUnsafe(frames.reduce((sum, frame) => sum + frame.capturedLength, 0));
  let at = 0;
  let link = -1;
  for (const frame of frames) {
    const { buffer, offset, capturedLength, encapsulation, section } = frame;
    data.set(new Uint8Array(buffer.buffer, buffer.byteOffset + offset, capturedLength), at);
    at += capturedLength;
    if (link < 0 || !isOnLink(frame, links[link])) link = links.findIndex((held) => isOnLink(frame, held));
    if (link < 0) link = links.push({ encapsulation, interface: frame.interface, section }) - 1;
    if (frame.details) {
      const { direction } = frame.details;
      details.push({ ...frame.details, frame: linkIndexes.length, sent: direction && direction === "sent" });
    }
    linkIndexes.push(link);
  }
  return {
    data,
    capturedLengths: frames.map((frame) => frame.capturedLength),
    lengths: frames.map((frame) => frame.length),
    seconds: frames.map((frame) => frame.seconds),
    nanoseconds: frames.map((frame) => frame.nanoseconds),
    links,
    linkIndexes: links.length > 1 ? linkIndexes : [],
    details,
    names,
    secrets,
    timePrecision,
  };
}

function isOnLink(frame: Frame, link: Pick<Frame, "encapsulation" | "interface" | "section">): boolean {
  return (
    frame.encapsulation === link.encapsulation && frame.interface === link.interface && frame.section === link.section
  );
}

/** Turns the batches of one source back into frames. */
export class BatchUnpacker {
  private readonly interfaces = new Map<string, CaptureInterface>();

  /** The frames are views of the batch's data. Throws a `WireError`. */
  unpack(batch: FrameBatch | undefined): Batch {
    if (batch === undefined) return { frames: [], names: [], secrets: [] };
    check(batch);
    const { data, capturedLengths, lengths, seconds, nanoseconds, linkIndexes, names, secrets } = batch;
    const links = orNone(batch.links) ?? [ETHERNET];
    const interfaces = links.map((link) => link.interface && this.known(link.interface));
    const details = new Map(batch.details.map((each) => [each.frame, unpackDetails(each)]));
    let end = 0;
    const frames = capturedLengths.map((capturedLength, i): Frame => {
      const link = linkIndexes.length > 0 ? linkIndexes[i] : 0;
      end += capturedLength;
      return {
        buffer: data,
        offset: end - capturedLength,
        capturedLength,
        length: lengths[i] ?? capturedLength,
        seconds: whole(seconds[i] ?? 0),
        nanoseconds: whole(nanoseconds[i] ?? 0),
        encapsulation: links[link].encapsulation,
        interface: interfaces[link],
        section: links[link].section,
        details: details.size > 0 ? details.get(i) : undefined,
      };
    });
    return { frames, names, secrets };
  }

  private known(described: Interface): CaptureInterface {
    const key = JSON.stringify(described);
    const held = this.interfaces.get(key);
    if (held) return held;
    const made: Complete<CaptureInterface> = {
      id: described.id,
      encapsulation: described.encapsulation,
      linkType: described.linkType,
      snapLength: described.snapLength,
      timePrecision: described.timePrecision,
      name: described.name,
      description: described.description,
      comments: orNone(described.comments),
      fcsLength: described.fcsLength,
      namesake: described.namesake && this.known(described.namesake),
      statistics: undefined,
    };
    if (this.interfaces.size >= MAX_KNOWN_INTERFACES) this.interfaces.clear();
    this.interfaces.set(key, made);
    return made;
  }
}

/** A double that holds a small integer would make V8 box that property in every frame. */
const whole = (value: number): number => ((value | 0) === value ? value | 0 : value);

function unpackDetails(details: WireDetails): Complete<FrameDetails> {
  const { comments, flags, dropCount, packetId, queue, sent, untimed, fcsLength, pseudoHeader, custom, journal } =
    details;
  const direction = sent === undefined ? undefined : sent ? "sent" : "received";
  return {
    comments: orNone(comments),
    flags,
    dropCount,
    packetId,
    queue,
    direction,
    untimed,
    fcsLength,
    pseudoHeader,
    custom,
    journal,
  };
}

function check({ data, capturedLengths, lengths, seconds, nanoseconds, links, linkIndexes, names }: FrameBatch): void {
  const refuse = (isWrong: boolean, fault: string) => {
    if (isWrong) throw new WireError(`A batch of frames is damaged: ${fault}.`);
  };
  const total = capturedLengths.reduce((sum, length) => sum + length, 0);
  refuse(total !== data.length, `its lengths add up to ${total}, and its data has ${data.length} bytes`);
  for (const list of [lengths, seconds, nanoseconds, linkIndexes])
    refuse(list.length > 0 && list.length !== capturedLengths.length, "its lists differ in length");
  refuse(!seconds.every(Number.isInteger) || !nanoseconds.every(Number.isInteger), "a time is no whole number");
  refuse(
    linkIndexes.some((index) => index >= Math.max(1, links.length)),
    "a frame is on a link that it lacks",
  );
  refuse(
    names.some(({ address }) => address.length !== 4 && address.length !== 16),
    "a name has no IP address",
  );
}
