import { extname } from "node:path";

const digits = (value: number, width: number): string => String(value).padStart(width, "0");

/** Names a ring buffer's file as tshark does: `out.pcapng` gives `out_00001_20240714120117.pcapng`, in local time. */
export function ringFileName(path: string, number: number, opened: Date, timeFirst = false): string {
  const compression = /\.(gz|lz4)$/.exec(path)?.[0] ?? "";
  const extension = extname(path.slice(0, path.length - compression.length)) + compression;
  const rest = [opened.getMonth() + 1, opened.getDate(), opened.getHours(), opened.getMinutes(), opened.getSeconds()];
  const time = digits(opened.getFullYear(), 4) + rest.map((part) => digits(part, 2)).join("");
  const count = digits(number % 100_000, 5);
  const middle = timeFirst ? `${time}_${count}` : `${count}_${time}`;
  return `${path.slice(0, path.length - extension.length)}_${middle}${extension}`;
}
