/** The organisation's calendar. A day is `2036-03-14`, and a wall time `2036-03-14T02:30`. */

import { me } from "../session";
import { language } from "../text/language";
import { clockTime } from "../text/time";

export const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const A_SUNDAY = "2023-12-31";

const formats = new Map<string, Intl.DateTimeFormat>();

function format(locale: string, options: Intl.DateTimeFormatOptions, instant: number): string {
  const key = JSON.stringify([locale, options]);
  const known = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, known);
  return known.format(instant);
}

export const iso = (instant: number) => new Date(instant).toISOString();

export function wallTime(instant: number): string {
  const timeZone = me().organisation.time_zone;
  // Swedish writes dates as ISO 8601 does.
  const shown = format("sv-SE", { dateStyle: "short", timeStyle: "short", timeZone }, instant);
  return shown.replace(" ", "T");
}

export const dayOf = (instant: number) => wallTime(instant).slice(0, 10);

export const addDays = (day: string, count: number) =>
  iso(Date.parse(day) + count * DAY_MS).slice(0, 10);

/** The first of a time that comes twice. A skipped time is read by the clock before the change. */
export function instantOf(wall: string): number {
  const asUtc = Date.parse(`${wall}Z`);
  const byOffsetAt = (near: number) => asUtc - (Date.parse(`${wallTime(near)}Z`) - near);
  const [before, after] = [byOffsetAt(asUtc - DAY_MS), byOffsetAt(asUtc + DAY_MS)];
  return wallTime(before) !== wall && wallTime(after) === wall ? after : before;
}

/** When the clocks next show `07:00`. */
export function nextAt(time: string, now: number): number {
  const today = instantOf(`${dayOf(now)}T${time}`);
  return today > now ? today : instantOf(`${addDays(dayOf(now), 1)}T${time}`);
}

export interface Day {
  day: string;
  start: number;
  end: number;
}

/** Each with its true length, which is not 24 hours when the clocks change. */
export function daysFrom(first: string, count = 7): Day[] {
  const startOf = (index: number) => instantOf(`${addDays(first, index)}T00:00`);
  return Array.from({ length: count }, (_, index) => ({
    day: addDays(first, index),
    start: startOf(index),
    end: startOf(index + 1),
  }));
}

export function dayName(day: string, options: Intl.DateTimeFormatOptions): string {
  const locale = language.value === "en" ? "en-GB" : language.value;
  return format(locale, { ...options, timeZone: "UTC" }, Date.parse(day));
}

export const shortDay = (day: string) =>
  dayName(day, { weekday: "short", day: "numeric", month: "short" });

/** Monday is 1. */
export const weekdayName = (index: number, weekday: "short" | "long" = "short") =>
  dayName(addDays(A_SUNDAY, index), { weekday });

export const timeOf = (instant: number) => clockTime(iso(instant));

export const dayAndTime = (instant: number) => `${shortDay(dayOf(instant))} ${timeOf(instant)}`;

/** Without the day when that is today. */
export const moment = (instant: number) =>
  dayOf(instant) === dayOf(Date.now()) ? timeOf(instant) : dayAndTime(instant);

export function period(start: number, end: number): string {
  const isOneDay = dayOf(start) === dayOf(end);
  return `${dayAndTime(start)} – ${isOneDay ? timeOf(end) : dayAndTime(end)}`;
}
