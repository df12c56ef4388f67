import { formatAbsoluteTime } from "@thresher/ftypes";
import { toNumber } from "../binding/arguments.ts";
import { defineLibrary, type Installer, mapEntries } from "../binding/define.ts";
import { words } from "../tables/words.ts";
import { LuaError } from "../vm/errors.ts";

// `os.time`, and `os.date` with C's `strftime` in its own locale.

const DAYS = words("Sunday Monday Tuesday Wednesday Thursday Friday Saturday");
const MONTHS = words("January February March April May June July August September October November December");
const DAY_MS = 86_400_000;

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %T %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%D",
  X: "%T",
};

/** One moment in one zone. The clock there is read with `wall`'s UTC methods. */
interface Moment {
  readonly seconds: number;
  readonly wall: Date;
  /** Minutes east of UTC. */
  readonly offset: number;
  readonly isUtc: boolean;
}

const padded = (value: number, width = 2, fill = "0") => String(value).padStart(width, fill);
const dayOfYear = (wall: Date) => Math.floor((wall.getTime() - Date.UTC(wall.getUTCFullYear())) / DAY_MS) + 1;
const weekOf = (wall: Date, firstDay: number) =>
  Math.floor((dayOfYear(wall) + 6 - ((wall.getUTCDay() + 7 - firstDay) % 7)) / 7);
/** ISO 8601 gives a week to the year of its Thursday. */
const thursdayOf = (wall: Date) => new Date(wall.getTime() + (4 - (wall.getUTCDay() || 7)) * DAY_MS);

const CONVERSIONS: Readonly<Record<string, (moment: Moment) => string | number>> = {
  a: ({ wall }) => DAYS[wall.getUTCDay()].slice(0, 3),
  A: ({ wall }) => DAYS[wall.getUTCDay()],
  b: ({ wall }) => MONTHS[wall.getUTCMonth()].slice(0, 3),
  B: ({ wall }) => MONTHS[wall.getUTCMonth()],
  C: ({ wall }) => padded(Math.floor(wall.getUTCFullYear() / 100)),
  d: ({ wall }) => padded(wall.getUTCDate()),
  e: ({ wall }) => padded(wall.getUTCDate(), 2, " "),
  g: ({ wall }) => padded(thursdayOf(wall).getUTCFullYear() % 100),
  G: ({ wall }) => thursdayOf(wall).getUTCFullYear(),
  H: ({ wall }) => padded(wall.getUTCHours()),
  I: ({ wall }) => padded(wall.getUTCHours() % 12 || 12),
  j: ({ wall }) => padded(dayOfYear(wall), 3),
  m: ({ wall }) => padded(wall.getUTCMonth() + 1),
  M: ({ wall }) => padded(wall.getUTCMinutes()),
  n: () => "\n",
  p: ({ wall }) => (wall.getUTCHours() < 12 ? "AM" : "PM"),
  s: ({ seconds }) => seconds,
  S: ({ wall }) => padded(wall.getUTCSeconds()),
  t: () => "\t",
  u: ({ wall }) => wall.getUTCDay() || 7,
  U: ({ wall }) => padded(weekOf(wall, 0)),
  V: ({ wall }) => padded(Math.ceil(dayOfYear(thursdayOf(wall)) / 7)),
  w: ({ wall }) => wall.getUTCDay(),
  W: ({ wall }) => padded(weekOf(wall, 1)),
  y: ({ wall }) => padded(wall.getUTCFullYear() % 100),
  Y: ({ wall }) => wall.getUTCFullYear(),
  z: ({ offset }) =>
    `${offset < 0 ? "-" : "+"}${padded(Math.floor(Math.abs(offset) / 60))}${padded(Math.abs(offset) % 60)}`,
  Z: ({ seconds, isUtc }) =>
    isUtc ? "GMT" : (formatAbsoluteTime({ seconds, nanoseconds: 0 }).split(" ").at(-1) ?? ""),
  "%": () => "%",
};

function formatDate(format: string, moment: Moment, refuse: (directive: string) => never): string {
  return format.replace(/%[EO]?(.?)/gs, (directive, letter: string) =>
    letter in SHORTHANDS
      ? formatDate(SHORTHANDS[letter], moment, refuse)
      : String(CONVERSIONS[letter]?.(moment) ?? refuse(directive)),
  );
}

function isSummer({ wall, offset, isUtc }: Moment): boolean {
  const [january, july] = [0, 6].map((month) => -new Date(wall.getUTCFullYear(), month).getTimezoneOffset());
  return !isUtc && offset > Math.min(january, july);
}

export const osDate: Installer = defineLibrary("os", {
  time(args) {
    if (!args.has(1)) return Math.floor(Date.now() / 1000);
    const part = (key: string, fallback?: number) => {
      const value = toNumber(args.table(1).get(key)) ?? fallback;
      if (value === undefined) throw new LuaError(`field '${key}' missing in date table`);
      return Math.trunc(value);
    };
    const date = new Date(2000, 0);
    date.setFullYear(part("year"), part("month") - 1, part("day"));
    const milliseconds = date.setHours(part("hour", 12), part("min", 0), part("sec", 0));
    return Number.isNaN(milliseconds) ? undefined : milliseconds / 1000;
  },
  date(args) {
    const [given, seconds] = [args.string(1, "%c"), args.integer(2, Date.now() / 1000)];
    const isUtc = given.startsWith("!");
    const offset = isUtc ? 0 : -new Date(1000 * seconds).getTimezoneOffset();
    const wall = new Date(1000 * (seconds + 60 * offset));
    if (Number.isNaN(wall.getTime())) return undefined;
    const [format, moment] = [given.slice(Number(isUtc)), { seconds, wall, offset, isUtc }];
    if (format !== "*t")
      return formatDate(format, moment, (directive) => args.refuse(1, `invalid conversion specifier '${directive}'`));
    const parts = { year: "Y", month: "m", day: "d", hour: "H", min: "M", sec: "S", yday: "j" };
    const numbers = mapEntries(parts, (letter) => Number(CONVERSIONS[letter](moment)));
    return args.lua.vm.table({ ...numbers, wday: wall.getUTCDay() + 1, isdst: isSummer(moment) });
  },
});
