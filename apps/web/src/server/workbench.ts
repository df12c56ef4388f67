import { SettingError } from "@thresher/epan";
import { LAYERS } from "@thresher/events";
import type { Calls, Status } from "../api.ts";
import type { CaptureIndex } from "./capture-index.ts";
import { Desk } from "./desk.ts";
import { detailReader } from "./detail.ts";
import { EventList } from "./events.ts";
import { checkFilter } from "./filter-check.ts";
import { follow } from "./follow.ts";
import { graphOf } from "./graph.ts";
import { hostListeners } from "./listeners.ts";
import { columnsOf, MAX_ROWS, type RowReader, rowReader } from "./rows.ts";
import { Selection } from "./selection.ts";
import { tabulate } from "./tables.ts";

/** Each open page has one. Past this the oldest is given up, and its page makes it anew. */
export const MAX_SELECTIONS = 8;
const MAX_EVENT_LISTS = 2;

/** What a long call is given. It is aborted when its page no longer waits. */
export interface Errand {
  readonly signal: AbortSignal;
  report(share: number): void;
}

type Answers = {
  [Name in keyof Calls]: (argument: Calls[Name][0], errand: Errand) => Calls[Name][1] | Promise<Calls[Name][1]>;
};

function whole(value: number, lowest: number, highest = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return value;
  throw new SettingError(`${value} is out of range.`);
}

function held<T>(all: ReadonlyMap<number, T>, id: number): T {
  const found = all.get(id);
  if (found === undefined) throw new SettingError("The filter has changed since.");
  return found;
}

/** All that a page can ask about one capture. */
export class Workbench {
  readonly index: CaptureIndex;
  readonly desk: Desk;
  private readonly selections = new Map<number, Selection>();
  private readonly everything: Selection;
  private readonly eventLists = new Map<number, EventList>();
  private readonly listeners: { stop(): void } | undefined;
  private lastId = 0;
  private rows: { readonly key: string; readonly read: RowReader } | undefined;
  private readonly readDetail: ReturnType<typeof detailReader>;

  constructor(index: CaptureIndex) {
    this.index = index;
    this.desk = index.options.desk ?? new Desk();
    this.listeners = index.options.scripts && hostListeners(index, index.options.scripts, this.desk);
    this.everything = new Selection(index, { filter: "" });
    this.readDetail = detailReader(index);
  }

  readonly answers: Answers = {
    select: ({ replaces = 0, ...choice }) => {
      const selection = new Selection(this.index, choice);
      this.drop(replaces);
      this.selections.set(++this.lastId, selection);
      if (this.selections.size > MAX_SELECTIONS) this.drop(Math.min(...this.selections.keys()));
      return { id: this.lastId };
    },
    rows: ({ selection, from, count, columns }) => {
      if (this.rows?.key !== columns.join()) this.rows = { key: columns.join(), read: rowReader(this.index, columns) };
      return this.rows.read(this.selection(selection), whole(from, 0), whole(count, 0));
    },
    place: ({ selection: id, frame }) => {
      const selection = this.selection(id);
      return { index: selection.rowOf(frame), isThere: selection.has(frame) };
    },
    detail: ({ frame, selection: id }) => {
      const selection = this.selections.get(id);
      const row = selection?.rowOf(frame) ?? 0;
      return this.readDetail(whole(frame, 1, this.index.frameCount), row > 0 ? selection?.frameAt(row - 1) : undefined);
    },
    check: ({ filter, cursor }) => checkFilter(this.index, filter, whole(cursor, 0, filter.length)),
    graph: ({ selection }) => graphOf(this.index, this.selection(selection)),
    table: async ({ name, selection }, { signal, report }) => {
      const pass = this.index.session.createPass();
      const { hear, result } = tabulate(pass, name);
      const visit = (frame: number) => {
        const packet = this.index.revisit(pass, frame);
        hear?.(packet);
      };
      await (selection === undefined ? this.everything : this.selection(selection)).forEach(signal, visit, report);
      return result();
    },
    layer: async ({ layer, selection }, errand) => {
      const known = LAYERS.find((each) => each === layer);
      if (known === undefined) throw new SettingError(`There is no layer ${JSON.stringify(layer)}.`);
      const list = new EventList(this.index);
      await list.fill(known, this.everything, this.selection(selection), errand);
      this.eventLists.set(++this.lastId, list);
      if (this.eventLists.size > MAX_EVENT_LISTS) this.eventLists.delete(Math.min(...this.eventLists.keys()));
      return { id: this.lastId, count: list.count };
    },
    events: ({ list, from, count }) => held(this.eventLists, list).lines(whole(from, 0), whole(count, 0, MAX_ROWS)),
    children: ({ list, row }) => held(this.eventLists, list).linesUnder(whole(row, 0)),
    follow: async (stream, { signal, report }) => {
      const pass = this.index.session.createPass();
      const result = follow(pass, stream);
      await this.everything.forEach(signal, (frame) => this.index.revisit(pass, frame), report);
      return result();
    },
    act: (action) => {
      this.desk.act(action);
      return null;
    },
  };

  selection(id: number): Selection {
    return held(this.selections, id);
  }

  status(id: number): Status {
    const { index } = this;
    const { name, source } = index.options;
    const selection = this.selections.get(id);
    const { evictedOpen } = index.session.budget;
    return {
      name,
      frames: index.frameCount,
      isReading: index.isReading,
      progress: "size" in source && source.size ? Math.min(1, source.bytesRead / source.size) : undefined,
      damage: index.damage,
      warning:
        evictedOpen > 0 ? `${evictedOpen} unfinished reassemblies were given up. --memory keeps more.` : undefined,
      columns: columnsOf(index).map(({ title }) => title),
      selection: selection && { id, count: selection.count, scanned: selection.scanned },
      desk: this.desk.state,
    };
  }

  async close(): Promise<void> {
    for (const id of this.selections.keys()) this.drop(id);
    this.listeners?.stop();
    await this.index.close();
  }

  private drop(id: number): void {
    this.selections.get(id)?.cancel();
    this.selections.delete(id);
  }
}
