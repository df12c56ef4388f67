import { formatEther, formatIPv4, formatRelativeTime, hex } from "@thresher/ftypes";
import { Column, NO_BYTES, Phrase, phrasesOf, Tree, uint32 } from "@thresher/proto-tree";
import fc from "fast-check";
import { expect, test } from "vitest";
import { framesOf } from "../../dissectors/test/build.ts";
import { engineFor, itemsOf, SAMPLES } from "../../dissectors/test/harness.ts";
import { createColumns } from "./columns/columns.ts";
import { escapeControls, SHOWN } from "./escape.ts";
import { Output } from "./output.ts";
import { PartWriter } from "./part-writer.ts";
import { writeEther, writeHex, writeIPv4, writeSeconds } from "./values.ts";

let printed = "";
const output = new Output((bytes) => {
  printed += Buffer.from(bytes);
});
const parts = new PartWriter(output);

function written(write: () => unknown) {
  printed = "";
  write();
  output.flush();
  return printed;
}

const word = fc.oneof(fc.nat(300), fc.integer({ min: 0, max: 2 ** 32 - 1 }));
const anyText = fc.string({ unit: fc.constantFrom(..."ab ~\x1f\x7f\x9b·→😀"), maxLength: 130, size: "max" });

test("values are written as they are formatted", () => {
  const time = fc.record({ seconds: fc.integer({ min: -2, max: 2 ** 33 }), nanoseconds: fc.nat(1e9 + 5) });
  const address = fc.uint8Array({ minLength: 6, maxLength: 6 });
  const check = (number, digits, moment, bytes) => {
    expect(written(() => writeHex(output, number, digits))).toBe(hex(number, digits));
    expect(written(() => writeIPv4(output, number))).toBe(formatIPv4(number));
    expect(written(() => writeSeconds(output, moment, digits))).toBe(formatRelativeTime(moment, digits));
    expect(written(() => writeEther(output, bytes))).toBe(formatEther(bytes));
  };
  fc.assert(fc.property(word, fc.nat(9), time, address, check));
});

test("no control character passes, wherever it stands", () => {
  fc.assert(fc.property(anyText, (text) => written(() => output.write(text, SHOWN)) === escapeControls(text)));
});

test("a label is written as it reads, after any edits", () => {
  const field = uint32("Count");
  const edit = fc.tuple(fc.constantFrom("setText", "appendText", "prependText", "setValueText"), anyText, fc.boolean());
  const check = (value, edits) => {
    const tree = new Tree();
    tree.wantAll();
    tree.reset();
    const item = tree.root.addValue(field, NO_BYTES, 0, 0, value);
    for (const [method, text, asPhrase] of edits)
      item[method](asPhrase && /^(set|append)Text/.test(method) ? new Phrase(text) : text);
    expect(written(() => item.writeLabel(parts))).toBe(escapeControls(item.label));
    expect(Buffer.byteLength(item.label)).toBeLessThan(240);
  };
  fc.assert(fc.property(word, fc.array(edit, { maxLength: 4 }), check), { numRuns: 500 });
});

test("a column with numbers reads as one with their text", () => {
  const method = fc.constantFrom("set", "append", "appendNumber", "appendNumber", "prepend", "fence", "clearFence");
  const check = (edits) => {
    const [column, plain] = [new Column(4095), new Column(4095)];
    for (const each of [column, plain]) each.want();
    for (const [name, text, number] of edits) {
      column[name](text, number);
      if (name === "appendNumber") plain.append(`${text}${number}`);
      else plain[name](text);
    }
    expect(written(() => column.write(parts))).toBe(escapeControls(plain.text));
    expect(column.text).toBe(plain.text);
  };
  fc.assert(fc.property(fc.array(fc.tuple(method, anyText, word), { maxLength: 12 }), check));
});

test("phrases are kept for small keys alone", () => {
  const describe = phrasesOf((key) => `${key} bytes`);
  expect(describe(7)).toBe(describe(7));
  expect([describe(4096), describe(-1)]).toEqual(["4096 bytes", "-1 bytes"]);
});

test.each(SAMPLES)("the labels and cells of %s are written as they read", (_, sample) => {
  const pass = engineFor(sample).openSession().createPass().want({ tree: "all" });
  const columns = createColumns(pass, {}).filter(({ tryWrite }) => tryWrite);
  for (const frame of framesOf(sample)) {
    const packet = pass.dissect(frame);
    const items = itemsOf(packet.tree.root);
    const cells = columns.map(({ tryWrite, text }) =>
      written(() => tryWrite(packet, output) || parts.text(text(packet))),
    );
    expect(cells).toEqual(columns.map(({ text }) => escapeControls(text(packet))));
    expect(items.map((item) => written(() => item.writeLabel(parts)))).toEqual(
      items.map(({ label }) => escapeControls(label)),
    );
  }
});
