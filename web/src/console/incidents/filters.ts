/** What the archive is narrowed to. It outlives the page, for the way back from an incident. */

import { signal } from "@preact/signals";
import { token } from "@shared/api/client";
import type { Position } from "@shared/api/types";
import { me } from "@shared/session";
import { instantsOf } from "../recordings/localTime";
import { ENDED_STATES, type IncidentSearch, type IncidentState, OPEN_STATES } from "./model";

export interface Filters {
  /** Days, as `2036-03-14`. Both are included. */
  from: string;
  to: string;
  code: string;
  state: IncidentState | "open" | "ended" | "";
  words: string;
  place: string;
  near: Position | null;
  metres: number;
}

export const NO_FILTERS: Filters = {
  from: "",
  to: "",
  code: "",
  state: "",
  words: "",
  place: "",
  near: null,
  metres: 1000,
};

export const filters = signal(NO_FILTERS);
export const pageCount = signal(1);

export function narrow(change: Partial<Filters>): void {
  pageCount.value = 1;
  filters.value = { ...filters.peek(), ...change };
}

token.subscribe(() => narrow(NO_FILTERS));

// A date box also reports the years 0002 and 0020 on the way to 2026.
const isDay = (text: string) => /^[12]\d{3}-\d\d-\d\d$/.test(text);

export const isReversed = ({ from, to }: Filters) => isDay(from) && isDay(to) && to < from;

function bounds({ from, to }: Filters): Pick<IncidentSearch, "since" | "until"> {
  const zone = me().organisation.time_zone;
  const start = (day: string) => {
    const instants = instantsOf(`${day}T00:00`, zone);
    // Where clocks skip midnight, the earlier guess still lies in the day before.
    const onTheDay = instants.filter(
      (each) => new Date(each).toLocaleDateString("sv-SE", { timeZone: zone }) === day,
    );
    return Math.min(...(onTheDay.length ? onTheDay : instants));
  };
  const after = (day: string) => {
    const date = new Date(day);
    date.setUTCDate(date.getUTCDate() + 1);
    return date.toISOString().slice(0, 10);
  };
  return {
    since: isDay(from) ? new Date(start(from)).toISOString() : null,
    until: isDay(to) ? new Date(start(after(to)) - 1).toISOString() : null,
  };
}

function statesOf(state: Filters["state"]): IncidentState[] {
  if (state === "open") return OPEN_STATES;
  if (state === "ended") return ENDED_STATES;
  return state ? [state] : [];
}

export function searchOf(given: Filters): IncidentSearch {
  const { code, words, state, near, metres } = given;
  return {
    ...bounds(given),
    code: code.trim(),
    words: words.trim(),
    states: statesOf(state),
    ...(near && { near, within_metres: metres }),
  };
}
