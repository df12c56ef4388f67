// What the server and the page say to each other. It is private to the two, which always ship together.

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Which frames the list shows. */
export interface Choice {
  readonly filter: string;
  /** The frame that field references read. */
  readonly reference?: number;
  /** In seconds from the first frame. */
  readonly range?: readonly [number, number];
}

export interface Status {
  readonly name: string;
  readonly frames: number;
  readonly isReading: boolean;
  /** How much of a file has been read, from 0 to 1. */
  readonly progress?: number;
  /** Why reading stopped early. */
  readonly damage?: string;
  readonly warning?: string;
  readonly columns: readonly string[];
  /** Absent if the server has given the selection up. */
  readonly selection?: { readonly id: number; readonly count: number; readonly scanned: number };
  readonly desk: DeskState;
}

export interface Row {
  readonly number: number;
  readonly cells: readonly string[];
  /** A colour whose hue the row takes. */
  readonly tint?: string;
  readonly isAlert?: boolean;
}

/** A line of a frame's tree. Each comes before its children. */
export interface TreeLine {
  readonly depth: number;
  readonly label: string;
  readonly name: string;
  readonly value: string;
  /** A display filter for frames like this. */
  readonly filter?: string;
  /** The index of the data source that its bytes lie in. */
  readonly source: number;
  readonly position: number;
  readonly length: number;
  readonly isGenerated: boolean;
  /** The gravest expert item at or under it. */
  readonly severity?: string;
  /** The frame that it points to. */
  readonly link?: number;
}

/** An event, or a frame among events. */
export interface EventLine {
  /** Its first. */
  readonly frame: number;
  readonly depth: number;
  readonly time: number;
  readonly duration?: number;
  readonly type: string;
  readonly summary: string;
  readonly isFaulty?: boolean;
  readonly children: number;
}

export interface Stream {
  readonly protocol: string;
  readonly index: number;
}

export interface Detail {
  readonly number: number;
  readonly lines: readonly TreeLine[];
  readonly sources: readonly { readonly name: string; readonly base64: string }[];
  readonly streams: readonly Stream[];
}

export interface FilterCheck {
  readonly verdict: "valid" | "doubtful" | "invalid";
  readonly message?: string;
  readonly span?: Span;
  readonly replaces: Span;
  readonly completions: readonly { readonly text: string; readonly note: string }[];
}

export interface Graph {
  /** The seconds at which each interval starts. */
  readonly starts: readonly number[];
  readonly interval: number;
  readonly all: readonly number[];
  readonly shown: readonly number[];
}

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly TableRow[];
  /** Rows that were left out, to keep the page quick. */
  readonly omitted: number;
}

export interface TableRow {
  readonly cells: readonly (string | number)[];
  /** A display filter for its frames. */
  readonly filter: string;
  readonly depth?: number;
  readonly severity?: string;
}

export interface Conversation {
  readonly filter: string;
  readonly peers: readonly string[];
  readonly chunks: readonly { frame: number; peer: number; base64: string; missing?: number }[];
  readonly omittedBytes: number;
}

/** What a long request sends, a line at a time. */
export type Progress<T> = { readonly progress: number } | { readonly result: T } | { readonly error: string };

/** What scripts have put on the page. */
export interface DeskState {
  readonly menus: readonly string[];
  readonly windows: readonly DeskWindow[];
  /** The latest thing that a script asked the page to do. Its serial tells it from the one before. */
  readonly order?: { readonly serial: number; readonly filter: string; readonly applies: boolean };
}

export interface DeskWindow {
  readonly id: number;
  readonly title: string;
  readonly text?: string;
  readonly isEditable?: boolean;
  readonly progress?: number;
  readonly fields?: readonly { readonly name: string; readonly value: string }[];
  readonly buttons: readonly string[];
}

export interface DeskAction {
  /** The filter in the page's bar. */
  readonly filter: string;
  readonly menu?: number;
  readonly window?: number;
  /** Left out, the window is closed. */
  readonly button?: number;
  /** A text window's text, or a dialog's fields. */
  readonly values?: readonly string[];
}

/** Each call, with its argument and its answer. */
export interface Calls {
  select: [Choice & { readonly replaces?: number }, { readonly id: number }];
  rows: [{ selection: number; from: number; count: number; columns: readonly string[] }, readonly Row[]];
  /** The index of the first row whose frame is this one or a later. */
  place: [{ selection: number; frame: number }, { readonly index: number; readonly isThere: boolean }];
  detail: [{ frame: number; selection: number }, Detail];
  check: [{ filter: string; cursor: number }, FilterCheck];
  graph: [{ selection: number }, Graph];
  /** Without a selection, it covers all frames. */
  table: [{ name: string; selection?: number }, Table];
  /** Makes the list of a layer's events. */
  layer: [{ layer: string; selection: number }, { readonly id: number; readonly count: number }];
  events: [{ list: number; from: number; count: number }, readonly EventLine[]];
  children: [{ list: number; row: number }, readonly EventLine[]];
  follow: [Stream, Conversation];
  act: [DeskAction, null];
}
