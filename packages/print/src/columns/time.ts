import type { Packet } from "@thresher/epan";
import { calendarTime, formatFraction, formatRelativeTime, type Time } from "@thresher/ftypes";
import type { PrintOptions, TimeFormat } from "../options.ts";

export function timeCell(format: TimeFormat, options: PrintOptions): (packet: Packet) => string {
  const write = timeWriter(format, options.hoursAndMinutes ? withHoursAndMinutes : formatRelativeTime);
  return (packet) => (packet.frame.details?.untimed ? "" : write(packet, shownDigits(packet, options)));
}

export function shownDigits({ frame }: Packet, options: PrintOptions): number {
  const digits = frame.interface?.timePrecision ?? options.timePrecision?.() ?? 6;
  return digits > 3 ? 3 * Math.ceil(digits / 3) : digits;
}

function timeWriter(
  format: TimeFormat,
  span: (time: Time, digits: number) => string,
): (packet: Packet, digits: number) => string {
  if (format === "r") return (packet, digits) => span(packet.relativeTime, digits);
  if (format === "d") return (packet, digits) => span(packet.deltaTime, digits);
  if (format === "dd") return (packet, digits) => span(packet.displayedDeltaTime, digits);
  if (format === "e") return (packet, digits) => formatRelativeTime(packet.frame, digits);
  return ({ frame }, digits) => {
    const calendar = calendarTime(frame.seconds, format.startsWith("a"));
    if (calendar === undefined) return "Not representable";
    const date = format.endsWith("doy") ? `${calendar.dayOfYear} ` : format.endsWith("d") ? `${calendar.date} ` : "";
    return date + calendar.clock + formatFraction(frame.nanoseconds, digits);
  };
}

function withHoursAndMinutes(time: Time, digits: number): string {
  const total = Math.abs(time.seconds);
  const [hours, minutes] = [Math.floor(total / 3600), Math.floor(total / 60) % 60];
  const sign = time.seconds < 0 || time.nanoseconds < 0 ? "- " : "";
  const seconds = `${total % 60}`.padStart(total < 60 ? 0 : 2) + formatFraction(Math.abs(time.nanoseconds), digits);
  if (hours > 0) return `${sign}${hours}h ${`${minutes}`.padStart(2)}m ${seconds}s`;
  return minutes > 0 ? `${sign}${minutes}m ${seconds}s` : `${sign}${seconds}s`;
}
