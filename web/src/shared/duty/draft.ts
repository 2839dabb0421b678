/** A plan while it is being edited. */

import { Problem } from "../api/problem";
import { addDays, dayOf } from "./localTime";
import type { Plan, PlanIn } from "./model";
import { t } from "./text";

export const LEVELS = ["on", "standby"] as const;
export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];

export type Level = (typeof LEVELS)[number];
export type Hours = Required<Plan["patterns"][number]> & { key: string };
export type Dated = Plan["shifts"][number] & { key: string };

export interface Draft extends PlanIn {
  patterns: Hours[];
  shifts: Dated[];
  absences: Dated[];
}

let lastKey = 0;

const keyed = <Entry>(entry: Entry) => ({ ...entry, key: `entry-${++lastKey}` });

const WORKING_DAYS = WEEKDAYS.slice(0, 5);

export const PRESETS = {
  nights: { weekdays: WORKING_DAYS, starts: "18:00", ends: "07:00" },
  days: { weekdays: WORKING_DAYS, starts: "08:00", ends: "17:00" },
  weekends: { weekdays: [6, 7], starts: "00:00", ends: "00:00" },
  other: { weekdays: [], starts: "08:00", ends: "20:00" },
} satisfies Record<string, Plan["patterns"][number]>;

const withoutSeconds = <Entry extends { starts: string; ends: string }>(entry: Entry) => ({
  ...entry,
  starts: entry.starts.replace(/(\d\d:\d\d):00$/, "$1"),
  ends: entry.ends.replace(/(\d\d:\d\d):00$/, "$1"),
});

export const newHours = (pattern: Plan["patterns"][number]): Hours =>
  keyed({ extra_days: 0, level: "on", ...withoutSeconds(pattern) });

const inDays = (count: number, time: string) => `${addDays(dayOf(Date.now()), count)}T${time}`;

export const newShift = (): Dated =>
  keyed({ starts: inDays(1, "08:00"), ends: inDays(1, "20:00"), level: "on" });

export const newAbsence = (): Dated =>
  keyed({ starts: inDays(1, "00:00"), ends: inDays(2, "00:00") });

export const draftOf = (plan: Plan): Draft => ({
  revision: plan.revision,
  otherwise_on_duty: plan.otherwise_on_duty,
  patterns: plan.patterns.map(newHours),
  shifts: plan.shifts.map(withoutSeconds).map(keyed),
  absences: plan.absences.map(withoutSeconds).map(keyed),
});

function faultOf(entry: Hours | Dated): string | undefined {
  if (!entry.starts || !entry.ends) return t("plan.needsTimes");
  if ("weekdays" in entry) return entry.weekdays.length ? undefined : t("plan.needsDay");
  return entry.ends > entry.starts ? undefined : t("plan.backwards");
}

const withoutKey = <Entry>({ key: _, ...entry }: Entry & { key: string }) => entry;

/** Throws a Problem that names each faulty entry by its key. */
export function checked(draft: Draft): PlanIn {
  const faults = [...draft.patterns, ...draft.shifts, ...draft.absences].flatMap((entry) => {
    const message = faultOf(entry);
    return message ? [{ field: entry.key, message }] : [];
  });
  if (faults.length) throw new Problem(422, "invalid", "", faults);
  return {
    ...draft,
    patterns: draft.patterns.map(withoutKey),
    shifts: draft.shifts.map(withoutKey),
    absences: draft.absences.map(withoutKey),
  };
}

/** The server names an entry by its place, as in `shifts.2.ends`. */
export function byKeys(problem: Problem, draft: Draft): Problem {
  const fields = problem.fields.map(({ field, message }) => {
    const [list, index] = field.split(".");
    const isList = list === "patterns" || list === "shifts" || list === "absences";
    return { field: (isList && draft[list][Number(index)]?.key) || field, message };
  });
  return new Problem(problem.status, problem.code, problem.message, fields);
}
