import { defineProtocol, Engine } from "@thresher/epan";
import { PacketError, Tvb } from "@thresher/tvbuff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { allProtocols } from "../src/index.ts";
import {
  Asn1Module,
  applicationTag,
  boolean,
  contextTag,
  dissectAsn1,
  explicit,
  implicit,
  integer,
  nullType,
  observe,
  octetString,
  optional,
  readElement,
  readInteger,
} from "../src/toolkit/asn1/index.ts";
import { framesOf, join, udp } from "./build.ts";
import { der, sequence } from "./der.ts";
import { itemsOf } from "./harness.ts";

test("an element is read back as it was written, with a definite length or without", () => {
  fc.assert(
    fc.property(fc.nat(30), fc.uint8Array({ maxLength: 700, size: "max" }), (number, contents) => {
      const bytes = der(0x80 | number, contents);
      expect(readElement(Tvb.of(bytes), 0)).toMatchObject({
        tag: contextTag(number),
        length: contents.length,
        end: bytes.length,
      });
      expect(readElement(Tvb.of(join("3080", bytes, "0000ff")), 0)).toMatchObject({
        length: bytes.length,
        end: bytes.length + 4,
      });
    }),
  );
  expect(readElement(Tvb.of(join("5f8101 00")), 0).tag).toBe(applicationTag(129));
});

test("integers are two's complement", () => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (value) => {
      const tvb = Tvb.of(der(2, BigInt.asUintN(64, value).toString(16).padStart(16, "0")));
      expect(readInteger(tvb, readElement(tvb, 0))).toBe(value);
    }),
  );
});

test("any bytes give an element that advances, or a packet error", () => {
  const advances = (bytes) => {
    try {
      return readElement(Tvb.of(bytes), 0).end >= 2;
    } catch (error) {
      return error instanceof PacketError;
    }
  };
  fc.assert(fc.property(fc.uint8Array(), advances));
  expect(() => readElement(Tvb.of(join("3080".repeat(5000))), 0)).toThrow(/nested more than 64/);
});

test("a module names its fields after its components, and observers get their values", () => {
  const seen = [];
  const module = new Asn1Module("demo");
  const type = module.sequence({
    "request-id": observe(integer(), (id) => seen.push(id)),
    urgent: optional(boolean),
    body: module.choice({ ping: implicit(3, nullType), data: explicit(5, octetString) }),
    flags: module.set({ low: implicit(0, boolean), high: implicit(1, boolean) }),
  });
  const demo = defineProtocol({
    name: "demo",
    title: "Demo",
    fields: module.fields,
    on: { "udp.port": 9 },
    dissect: (tvb, packet, parent) => dissectAsn1({ type }, tvb, packet, parent.addProtocol(demo, tvb)),
  });
  const message = sequence("0201fe", der(0xa5, der(0x24, "0401aa", "0401bb")), der(0x31, "8101ff", "800100"));
  const pass = new Engine({ protocols: [...allProtocols, demo], strict: true })
    .openSession()
    .createPass()
    .want({ tree: "all" });
  const { root } = pass.dissect(framesOf({ packets: [udp(9, 9, message)] })[0]).tree;
  expect(itemsOf(root.children.at(-1)).map((item) => `${item.field.name} ${item.label}`)).toEqual([
    "demo.request_id request-id: -2",
    "demo.body body: data (5)",
    "demo.data data: aabb",
    "demo.flags_element flags",
    "demo.high high: True",
    "demo.low low: False",
  ]);
  expect(seen).toEqual([-2]);
});
