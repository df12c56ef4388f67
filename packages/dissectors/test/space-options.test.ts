import { expect, test } from "vitest";
import { ACK, framesOf, tcp } from "./build.ts";
import { engineFor, itemsOf } from "./harness.ts";

// tshark 4.0 marks every such segment malformed, so no sample can hold one.
test("a selective negative acknowledgement shows its hole, and the options after it", () => {
  const packets = [tcp(4000, 7654, 1, 1, ACK, [], { options: "1506 0001 0002 1602" })];
  const pass = engineFor().openSession().createPass().want({ tree: "all" });
  const labels = itemsOf(pass.dissect(framesOf({ packets })[0]).tree.root).map(({ label }) => label);
  expect(labels).toEqual(
    expect.arrayContaining(["TCP SNACK Offset: 1", "TCP SNACK Size: 2", "TCP Option - SCPS record boundary"]),
  );
});
