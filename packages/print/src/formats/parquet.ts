import type { Pass } from "@thresher/epan";
import { type FieldType, type Time, typeInfo, type Value } from "@thresher/ftypes";
import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { PrintOptions } from "../options.ts";
import type { Output } from "../output.ts";
import type { Printer } from "../printer.ts";
import { type Selected, selectFields } from "../selection.ts";

/** A row group is written when it has this many rows, or about this many bytes of text. */
const GROUP_ROWS = 32_768;
const GROUP_BYTES = 16 * 1024 * 1024;

interface ColumnType {
  readonly element: Omit<SchemaElement, "name">;
  convert(value: Value): unknown;
}

function columnType(type: FieldType): ColumnType | undefined {
  const { kind, width = 0, signed } = typeInfo(type);
  if (kind === "none" || kind === "boolean") return { element: { type: "BOOLEAN" }, convert: (value) => value ?? true };
  if (kind === "float") return { element: { type: "DOUBLE" }, convert: Number };
  if (kind === "integer" && width < 4) return { element: { type: "INT32" }, convert: Number };
  if (kind === "integer") {
    return {
      element: { type: "INT64", converted_type: width === 8 && !signed ? "UINT_64" : undefined },
      convert: (value: number) => BigInt(value),
    };
  }
  if (type === "relativeTime")
    return { element: { type: "DOUBLE" }, convert: ({ seconds, nanoseconds }: Time) => seconds + nanoseconds / 1e9 };
  if (type === "absoluteTime") {
    return {
      element: { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "NANOS" } },
      convert: ({ seconds, nanoseconds }: Time) =>
        BigInt.asIntN(64, BigInt(seconds) * 1_000_000_000n + BigInt(nanoseconds)),
    };
  }
  if (type === "bytes" || type === "uintBytes")
    return { element: { type: "BYTE_ARRAY" }, convert: (value: Uint8Array) => new Uint8Array(value) };
  return undefined;
}

function schemaOf({ name, format }: Selected, isList: boolean): SchemaElement[] {
  const element = columnType(format.type)?.element ?? { type: "BYTE_ARRAY", converted_type: "UTF8" };
  if (!isList) return [{ name, repetition_type: "OPTIONAL", ...element }];
  return [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "OPTIONAL", ...element },
  ];
}

/** The `-e` fields as a Parquet file, one row group at a time. Each is a list, unless one occurrence is chosen. */
export function createParquetPrinter(pass: Pass, output: Output, options: PrintOptions): Printer {
  const fields = selectFields(pass, { ...options, fields: [...new Set(options.fields)] });
  const { occurrence = "all" } = options.fieldOptions ?? {};
  const bytes = new ByteWriter();
  const schema = [
    { name: "frames", num_children: fields.length },
    ...fields.flatMap((field) => schemaOf(field, occurrence === "all")),
  ];
  const writer = new ParquetWriter({ writer: bytes, schema, createdBy: "thresher" });
  const columns = fields.map((field) => ({ field, type: columnType(field.format.type), data: [] as unknown[] }));
  let rows = 0;
  let heldBytes = 0;

  function writeGroup(): void {
    if (rows > 0)
      writer.write({
        columnData: columns.map(({ field, data }) => ({ name: field.name, data: data.splice(0) })),
        rowGroupSize: rows,
      });
    rows = heldBytes = 0;
  }

  /** The writer counts its place in the file apart from its place in the buffer, so the buffer can be emptied. */
  function drain(): void {
    output.writeBytes(new Uint8Array(bytes.buffer, 0, bytes.index));
    bytes.index = 0;
  }

  return {
    begin: drain,
    print(packet) {
      for (const { field, type, data } of columns) {
        const values = field.items(packet).map((item) => (type ? type.convert(item.value) : field.text(item)));
        for (const value of values) heldBytes += (value as { length?: number }).length ?? 8;
        data.push(occurrence === "all" ? values : (values.at(occurrence === "first" ? 0 : -1) ?? null));
      }
      if (++rows < GROUP_ROWS && heldBytes < GROUP_BYTES) return;
      writeGroup();
      drain();
    },
    end() {
      writeGroup();
      writer.finish();
      drain();
    },
  };
}
