import fc from "fast-check";
import { expect, test } from "vitest";
import { RecordFile } from "./record-file.ts";

test("records come back as they were put, also between puts", () => {
  const check = (records: Uint8Array[]) => {
    const file = new RecordFile();
    for (const [index, record] of records.entries()) {
      expect(file.put(record)).toBe(index);
      expect(file.get(index >> 1)).toEqual(records[index >> 1]);
    }
    expect(records.map((_, index) => file.get(index))).toEqual(records);
    file.close();
  };
  fc.assert(fc.property(fc.array(fc.uint8Array({ maxLength: 300 })), check), { numRuns: 30 });
});
