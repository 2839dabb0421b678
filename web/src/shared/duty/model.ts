import type { components } from "../api/schema";
import { dayAndTime, period } from "./localTime";
import type { Bar } from "./Track";
import { t } from "./text";

type Schemas = components["schemas"];

export type DutyNow = Schemas["DutyNowOut"];
export type Plan = Schemas["DutyPlanOut"];
export type PlanIn = Schemas["DutyPlanIn"];
export type Span = Schemas["DutySpanOut"];
export type VolunteerCall = Schemas["VolunteerCallOut"];
export type Duty = DutyNow["level"];

export const isOn = (duty: Duty) => duty === "on" || duty === "standby";

export interface Stretch extends Bar {
  look: Exclude<Duty, "off">;
}

/** All but the time off duty. Spans that differ only in their reason are joined. */
export function stretchesOf(spans: Span[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const { duty, ...span } of spans) {
    if (duty === "off") continue;
    const [start, end, last] = [Date.parse(span.start), Date.parse(span.end), joined.at(-1)];
    if (last?.look === duty && last.end === start) last.end = end;
    else joined.push({ start, end, look: duty });
  }
  return joined.map((each) => ({
    ...each,
    title: `${t(`duty.${each.look}`)}: ${period(each.start, each.end)}`,
    mark: each.look === "absent" ? t("duty.absent") : undefined,
  }));
}

export const dutyLooks = () => ({
  on: t("duty.on"),
  standby: t("duty.standby"),
  absent: t("duty.absent"),
});

export function lack(short: { missing_people: number; missing_drivers: number }): string {
  const { missing_people: people, missing_drivers: drivers } = short;
  if (!drivers) return t("lacks.people", { people });
  return t(people > drivers ? "lacks.both" : "lacks.drivers", { people, drivers });
}

/** What reaches the `horizon` has no known end. */
export function timesOf({ start, end }: { start: string; end: string }, horizon?: string): string {
  return end === horizon
    ? t("onwards", { start: dayAndTime(Date.parse(start)) })
    : period(Date.parse(start), Date.parse(end));
}
