import { type CaptureInterface, type Frame, linkTypeOfEncapsulation } from "@thresher/wtap";
import { MAX_SNAP_LENGTH } from "../options.ts";
import type { CaptureSource } from "../source.ts";
import type { SourceStatistics } from "./messages.ts";

/** Gives an interface its number in the whole capture. */
export type Register = (described: Omit<CaptureInterface, "id">) => CaptureInterface;

/** A source as one of a capture's: with its counts, and its interfaces numbered among those of the others. */
export class Input {
  readonly source: CaptureSource;
  captured = 0;
  overflowed = 0;
  /** Its first interface, which carries its counts in a file. */
  first: CaptureInterface | undefined;
  readonly #register: Register;
  /** By the source's own interface or, for frames that name none, by encapsulation. */
  readonly #interfaces = new Map<CaptureInterface | number, CaptureInterface>();

  constructor(source: CaptureSource, register: Register) {
    this.source = source;
    this.#register = register;
    this.describe();
  }

  /** Registers the source's interface, if it has come to know it. */
  describe(): void {
    const own = this.source.interface;
    if (own) this.#numbered(own, own.encapsulation);
  }

  adopt(frame: Frame): Frame {
    const { buffer, offset, capturedLength, length, seconds, nanoseconds, encapsulation, details } = frame;
    const own = this.source.interface;
    const numbered = this.#numbered(
      frame.interface ?? (own?.encapsulation === encapsulation ? own : undefined),
      encapsulation,
    );
    return {
      buffer,
      offset,
      capturedLength,
      length,
      seconds,
      nanoseconds,
      encapsulation,
      interface: numbered,
      section: 0,
      details,
    };
  }

  statistics(): SourceStatistics {
    const { source, captured, overflowed } = this;
    const { name, description } = source;
    return { name, description, interfaceId: this.first?.id, captured, dropped: source.dropped?.() ?? 0, overflowed };
  }

  #numbered(own: CaptureInterface | undefined, encapsulation: number): CaptureInterface | undefined {
    const known = this.#interfaces.get(own ?? encapsulation);
    if (known) return known;
    const linkType = own?.linkType ?? linkTypeOfEncapsulation(encapsulation);
    if (linkType === undefined) return undefined;
    const described = own ?? { encapsulation, linkType, snapLength: MAX_SNAP_LENGTH, timePrecision: 9 };
    const numbered = this.#register({ ...described, name: own?.name ?? this.source.name, namesake: undefined });
    this.#interfaces.set(own ?? encapsulation, numbered);
    this.first ??= numbered;
    return numbered;
  }
}
