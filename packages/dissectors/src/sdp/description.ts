import type { Packet } from "@thresher/epan";
import type { Address } from "@thresher/ftypes";
import { expectMedia, type PayloadFormat, type Protection, type StreamOrigin, streamAt } from "../rtp/setup.ts";

/** Media lines of one description that set up streams. */
const MAX_MEDIA = 64;

export interface Media {
  address: Address | undefined;
  readonly port: number;
  readonly protocol: string;
  readonly formats: Map<number, PayloadFormat>;
  controlPort?: number;
  protection?: Protection;
}

/** What a description says about its streams. */
export class Description {
  address: Address | undefined = undefined;
  /** The one that attributes now belong to. */
  current: Media | undefined = undefined;
  private readonly media: Media[] = [];

  begin(port: number, protocol: string): void {
    this.current = { address: this.address, port, protocol, formats: new Map() };
    if (this.media.length < MAX_MEDIA) this.media.push(this.current);
  }

  /** The calls that have used the address and port of the first stream, this one among them. */
  callIds(packet: Packet, own: string | undefined): readonly string[] {
    if (own === undefined) return [];
    const { address, port = 0 } = this.media.at(0) ?? {};
    const known = (address && streamAt(packet, address, port)?.callIds) ?? [];
    return known.includes(own) ? known : [...known, own];
  }

  /** Announces each RTP stream and its RTCP. */
  setUp(packet: Packet, origin: StreamOrigin): void {
    for (const { address, port, protocol, formats, controlPort = port + 1, protection } of this.media) {
      if (address === undefined || port === 0 || !/^(UDP\/TLS\/)?RTP\/S?AVPF?$/.test(protocol)) continue;
      const setup = {
        ...origin,
        formats,
        protection: protocol.includes("SAVP") ? (protection ?? { tagBytes: 0, indexBytes: 0 }) : undefined,
      };
      expectMedia(packet, "rtp", address, port, setup);
      if (controlPort !== port) expectMedia(packet, "rtcp", address, controlPort, setup);
    }
  }
}
