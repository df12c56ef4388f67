import { escapeText } from "@thresher/ftypes";
import { createColumns, DEFAULT_COLUMNS, type Highlight } from "@thresher/print";
import type { Row } from "../api.ts";
import type { CaptureIndex } from "./capture-index.ts";
import type { Selection } from "./selection.ts";

export const MAX_ROWS = 512;
export const MAX_COLUMNS = 32;
/** No screen shows more of a cell. */
const MAX_CELL_CHARACTERS = 400;

export type RowReader = (selection: Selection, from: number, count: number) => Row[];

export const columnsOf = ({ options }: CaptureIndex) => options.columns ?? DEFAULT_COLUMNS;

/** Reads rows of the usual columns, with one for each of `fields` after them. Throws a `SettingError`. */
export function rowReader(index: CaptureIndex, fields: readonly string[]): RowReader {
  const { colouring, source, timeFormat } = index.options;
  const pass = index.session.createPass();
  const added = fields.slice(0, MAX_COLUMNS).map((name) => ({ title: name, format: `%Cus:${name}` }));
  const timePrecision = () => source.info.timePrecision;
  const columns = createColumns(pass, { columns: [...columnsOf(index), ...added], timeFormat, timePrecision });
  const colourOf = colouring?.(pass);
  return (selection, from, count) =>
    Array.from({ length: Math.min(count, MAX_ROWS, selection.count - from) }, (_, offset) => {
      const [row, number] = [from + offset, selection.frameAt(from + offset)];
      const packet = index.revisit(pass, number, row > 0 ? selection.frameAt(row - 1) : undefined);
      const cells = columns.map(({ text }) => escapeText(text(packet).slice(0, MAX_CELL_CHARACTERS)));
      return { number, cells, ...tintOf(colourOf?.(packet)) };
    });
}

const channelsOf = (colour: string) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
const vividness = (colour: string) => Math.max(...channelsOf(colour)) - Math.min(...channelsOf(colour));

/** Rules are written for a light page. Their hue, and whether they are meant to stand out, suit a dark one too. */
function tintOf(highlight: Highlight | undefined): Pick<Row, "tint" | "isAlert"> {
  if (highlight === undefined) return {};
  const { foreground, background } = highlight;
  const isAlert = channelsOf(background).reduce((sum, channel) => sum + channel) < 300;
  return { tint: isAlert && vividness(foreground) > vividness(background) ? foreground : background, isAlert };
}
