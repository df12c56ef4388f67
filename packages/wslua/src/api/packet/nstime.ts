import { addTime, compareTimes, formatRelativeTime, subtractTime, type Time } from "@thresher/ftypes";
import { defineClass, type Installer, type Native, ordering, VALUE } from "../../binding/define.ts";
import { LuaObject } from "../../vm/values.ts";

export class NSTime extends LuaObject implements Time {
  static readonly title = "NSTime";
  seconds: number;
  nanoseconds: number;

  constructor(seconds: number, nanoseconds: number) {
    super();
    this.seconds = seconds;
    this.nanoseconds = nanoseconds;
  }

  static of({ seconds, nanoseconds }: Time): NSTime {
    return new NSTime(seconds, nanoseconds);
  }

  /** A copy whose parts are in range. */
  get time(): Time {
    return addTime(this, ZERO);
  }
}

const ZERO: Time = { seconds: 0, nanoseconds: 0 };

export const secondsOf = ({ seconds, nanoseconds }: Time): number => seconds + nanoseconds / 1e9;

export function timeOfSeconds(value: number): Time {
  const seconds = Math.trunc(value);
  return { seconds, nanoseconds: Math.trunc((value - seconds) * 1e9) };
}

const create: Native = (args) => new NSTime(args.integer(1, 0), args.integer(2, 0));

export const nsTimeClass: Installer = defineClass(NSTime, {
  statics: { new: create },
  methods: {
    tonumber: secondsOf,
    __call: (_, args) => create(args),
    __tostring: ({ time }) => formatRelativeTime(time),
    __add: (time, args) => NSTime.of(addTime(time, args.object(1, NSTime))),
    __sub: (time, args) => NSTime.of(subtractTime(time, args.object(1, NSTime))),
    __unm: (time) => NSTime.of(subtractTime(ZERO, time)),
  },
  operators: ordering(NSTime, compareTimes),
  getters: { secs: ({ seconds }) => seconds, nsecs: ({ nanoseconds }) => nanoseconds },
  setters: {
    secs(time, args) {
      time.seconds = args.integer(VALUE);
    },
    nsecs(time, args) {
      time.nanoseconds = args.integer(VALUE);
    },
  },
});
