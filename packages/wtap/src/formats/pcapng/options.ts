import { BadRecord } from "../../errors.ts";
import { padded } from "./blocks.ts";

const decoder = new TextDecoder();

/** The options of one block, or the records of a name block. An option of the wrong size counts as absent. */
export class Options {
  private readonly entries: { readonly code: number; readonly value: Uint8Array }[] = [];
  private readonly little: boolean;

  constructor(bytes: Uint8Array, view: DataView, start: number, end: number, little: boolean) {
    this.little = little;
    for (let at = start; at + 4 <= end; ) {
      const code = view.getUint16(at, little);
      const length = view.getUint16(at + 2, little);
      if (code === 0) break;
      if (at + 4 + length > end) throw new BadRecord(`pcapng: option ${code} runs past the end of its block`);
      this.entries.push({ code, value: bytes.subarray(at + 4, at + 4 + length) });
      at += 4 + padded(length);
    }
  }

  all(code: number): Uint8Array[] {
    return this.entries.filter((entry) => entry.code === code).map((entry) => entry.value);
  }

  texts(code: number): string[] {
    return this.all(code).map((value) => decoder.decode(value).split("\0", 1)[0]);
  }

  text(code: number): string | undefined {
    return this.texts(code)[0];
  }

  uint8(code: number): number | undefined {
    return this.sized(code, 1)?.getUint8(0);
  }

  uint32(code: number): number | undefined {
    return this.sized(code, 4)?.getUint32(0, this.little);
  }

  uint64(code: number): bigint | undefined {
    return this.sized(code, 8)?.getBigUint64(0, this.little);
  }

  private sized(code: number, size: number): DataView | undefined {
    const value = this.all(code).find((candidate) => candidate.length === size);
    return value && new DataView(value.buffer, value.byteOffset, size);
  }
}
