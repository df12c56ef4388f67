import { builtInDecoders, type Event, EventLog, type Layer, layerView } from "@thresher/events";
import { escapeText } from "@thresher/ftypes";
import type { EventLine } from "../api.ts";
import type { CaptureIndex } from "./capture-index.ts";
import type { Selection } from "./selection.ts";
import type { Errand } from "./workbench.ts";

/** An event opens to this many lines. */
export const MAX_EVENT_LINES = 10_000;
const MAX_SUMMARY_CHARACTERS = 400;

/** A frame is only its number, since its line can be made again. */
type Entry = number | Group;

interface Group {
  readonly frame: number;
  readonly type: string;
  readonly summary: string;
  readonly duration: number;
  readonly isFaulty: boolean;
  readonly children: readonly Entry[];
}

function entryOf(event: Event): Entry {
  if (event.children.length === 0) return event.firstFrame;
  return {
    frame: event.firstFrame,
    type: event.type,
    summary: event.query("summary").slice(0, MAX_SUMMARY_CHARACTERS),
    duration: event.query("duration"),
    isFaulty: event.query("corrupt") || event.faults.length > 0,
    children: event.children.map(entryOf),
  };
}

const framesIn = (entry: Entry): number[] => (typeof entry === "number" ? [entry] : entry.children.flatMap(framesIn));

/** One layer's view of the frames so far. It lists the events that hold a selected frame. */
export class EventList {
  private readonly index: CaptureIndex;
  private readonly pass;
  private readonly entries: Entry[] = [];

  constructor(index: CaptureIndex) {
    this.index = index;
    this.pass = index.session.createPass().want({ columns: true });
  }

  get count(): number {
    return this.entries.length;
  }

  async fill(layer: Layer, everything: Selection, selection: Selection, { signal, report }: Errand): Promise<void> {
    const { index } = this;
    const { engine, events: attached } = index.options;
    const view = layerView(layer);
    const take = (frame: Event) => {
      const event = view(frame);
      const entry = event && entryOf(event);
      if (entry !== undefined && framesIn(entry).some((number) => selection.has(number))) this.entries.push(entry);
    };
    // First the filter must have seen every frame.
    await selection.forEach(signal, () => {}, report);
    const log = attached ?? new EventLog(builtInDecoders(engine));
    if (attached === undefined) {
      const pass = index.session.createPass();
      log.watch(pass);
      log.onRetire = take;
      await everything.forEach(signal, (number) => log.take(index.revisit(pass, number)), report);
      log.finish();
    }
    for (const frame of log.frames) take(frame);
  }

  lines(from: number, count: number): EventLine[] {
    return this.entries.slice(from, from + count).map((entry) => this.lineOf(entry, 0));
  }

  /** All that lies under a line, each before its children. */
  linesUnder(row: number): EventLine[] {
    const lines: EventLine[] = [];
    const addChildren = (entry: Entry | undefined, depth: number) => {
      for (const child of typeof entry === "object" ? entry.children : []) {
        if (lines.length === MAX_EVENT_LINES) return;
        lines.push(this.lineOf(child, depth));
        addChildren(child, depth + 1);
      }
    };
    addChildren(this.entries[row], 1);
    return lines;
  }

  private lineOf(entry: Entry, depth: number): EventLine {
    const frame = typeof entry === "number" ? entry : entry.frame;
    const place = { frame, depth, time: this.index.times.at(frame - 1) };
    if (typeof entry === "object") {
      const { type, summary, duration, isFaulty, children } = entry;
      return {
        ...place,
        type: escapeText(type),
        summary: escapeText(summary),
        duration,
        isFaulty,
        children: children.length,
      };
    }
    const { protocolColumn, info } = this.index.revisit(this.pass, frame);
    const summary = escapeText(info.text.slice(0, MAX_SUMMARY_CHARACTERS));
    return { ...place, type: escapeText(protocolColumn.text), summary, children: 0 };
  }
}
