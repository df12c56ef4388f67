import type { Time } from "@thresher/ftypes";
import type { LabelWriter, Phrase } from "@thresher/proto-tree";
import { escapeControls, SHOWN } from "./escape.ts";
import { Encoded, type Output } from "./output.ts";
import { writeEther, writeHex, writeIPv4, writeSeconds } from "./values.ts";

/** Writes the parts of labels and columns for people to read. */
export class PartWriter implements LabelWriter {
  private readonly output: Output;
  /** By phrase id. */
  private readonly phrases: (Encoded | undefined)[] = [];

  constructor(output: Output) {
    this.output = output;
  }

  phrase({ id, text }: Phrase): void {
    const { phrases } = this;
    while (phrases.length <= id) phrases.push(undefined);
    phrases[id] ??= new Encoded(escapeControls(text));
    this.output.writeEncoded(phrases[id]);
  }

  integer(value: number): void {
    this.output.writeInteger(value);
  }

  text(text: string): void {
    this.output.write(text, SHOWN);
  }

  hex(value: number, digits: number): void {
    writeHex(this.output, value, digits);
  }

  ipv4(address: number): void {
    writeIPv4(this.output, address);
  }

  ether(address: Uint8Array): void {
    writeEther(this.output, address);
  }

  seconds(time: Time): void {
    writeSeconds(this.output, time, 9);
  }
}
