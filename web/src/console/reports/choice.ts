/** What the report is of. It outlives the page, so that Back finds it as it was. */

import { signal } from "@preact/signals";
import { me } from "@shared/session";
import { serverNow } from "../desk/clock";

const DAY_MS = 86_400_000;
const LONGEST_DAYS = 731;

export const PERIODS = ["30", "90", "365", "thisYear", "lastYear", "other"] as const;
export const WITH_SHARED = "all";

export interface Choice {
  period: (typeof PERIODS)[number];
  from: string;
  to: string;
  /** Empty, WITH_SHARED, or the id of a station or of an organisation that shares. */
  scope: string;
  code: string;
}

export const choice = signal<Choice>({ period: "90", from: "", to: "", scope: "", code: "" });

export function choose(changes: Partial<Choice>): void {
  choice.value = { ...choice.value, ...daysOf(choice.value), ...changes };
}

export function daysOf({ period, from, to }: Choice): { from: string; to: string } {
  if (period === "other") return { from, to };
  const timeZone = me().organisation.time_zone;
  // Swedish spells a date as ISO 8601 does.
  const today = new Date(serverNow.peek()).toLocaleDateString("sv-SE", { timeZone });
  const year = Number(today.slice(0, 4));
  if (period === "thisYear") return { from: `${year}-01-01`, to: today };
  if (period === "lastYear") return { from: `${year - 1}-01-01`, to: `${year - 1}-12-31` };
  const first = new Date(Date.parse(today) - (Number(period) - 1) * DAY_MS);
  return { from: first.toISOString().slice(0, 10), to: today };
}

/** Nothing while the dates are half typed. */
export function queryOf(given: Choice) {
  const { from, to } = daysOf(given);
  const days = (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
  if (!(days >= 1 && days <= LONGEST_DAYS && from >= "2000")) return undefined;
  const with_shared = given.scope === WITH_SHARED;
  const brigade_id = with_shared ? undefined : given.scope || undefined;
  return { first_day: from, last_day: to, with_shared, brigade_id, code: given.code || undefined };
}

export type Query = NonNullable<ReturnType<typeof queryOf>>;
