import type { components } from "@shared/api/schema";
import { language } from "@shared/text/language";
import { t } from "./text";

type Schemas = components["schemas"];

export type Report = Schemas["CalloutReportOut"];
export type Group = Schemas["ReportGroupOut"];
export type Sharing = Schemas["ReportSharingOut"];
export type Figure = Schemas["Figure"];
export type Measure = Figure | "callouts" | "contract";

export const MEASURES: Measure[] = [
  "callouts",
  "alarm",
  "first_answer",
  "full_crew",
  "turnout",
  "contract",
  "arrival",
];

export const UNKNOWN = "–";

/** A year of a large board takes longer than the API client otherwise waits. */
export const patiently = (request: Request) =>
  fetch(request, { signal: AbortSignal.timeout(30_000) });

const locale = () => (language.value === "en" ? "en-GB" : language.value);

export const amount = (value: number) => value.toLocaleString(locale());

export function duration(seconds: number | null | undefined): string {
  if (seconds == null) return UNKNOWN;
  if (seconds < 10) return `${amount(Math.round(seconds * 10) / 10)}\u00a0s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole}\u00a0s`;
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}\u00a0min`;
}

export const isTime = (measure: Measure): measure is Figure =>
  measure !== "callouts" && measure !== "contract";

export function spelt(measure: Measure, value: number | null): string {
  if (value === null) return UNKNOWN;
  // Rounded down, so that one late turnout in a thousand is not shown as none.
  if (measure === "contract") return `${Math.floor(value)}%`;
  return isTime(measure) ? duration(value) : amount(value);
}

export interface Reading {
  value: number | null;
  p90: number | null;
  known: number;
  missing: number;
}

export function read(group: Group, measure: Measure): Reading {
  if (measure === "callouts")
    return { value: group.callouts, p90: null, known: group.callouts, missing: 0 };
  if (measure === "contract") {
    const { met, missed, unknown } = group.contract;
    const known = met + missed;
    return { value: known ? (100 * met) / known : null, p90: null, known, missing: unknown };
  }
  const { median = null, p90 = null, known = 0, missing = 0 } = group.times[measure] ?? {};
  return { value: median, p90, known, missing };
}

export interface Labelled {
  id: string;
  label: string;
  group: Group;
  /** A station's contracted time, in seconds. */
  limit?: number | null;
}

export function labelled(groups: Group[], label: (group: Group) => string): Labelled[] {
  return groups.map((group) => ({ id: `${group.kind}/${group.key}`, label: label(group), group }));
}

export function periodLabel({ key }: Group, step: Report["step"]): string {
  const parts = step === "month" ? ({ year: "numeric" } as const) : ({ day: "numeric" } as const);
  return new Date(key).toLocaleDateString(locale(), { ...parts, month: "short", timeZone: "UTC" });
}

export function brigadeLabel({ name, kind }: Group): string {
  if (kind === "plain") return name;
  return kind === "shared" ? `${name} (${t("kind.shared")})` : t("kind.removed");
}

export function typeLabel({ key, name, kind }: Group): string {
  if (kind === "plain") return `${key} ${name}`.trim();
  return t(kind === "shared" ? "kind.hidden" : `kind.${kind}`);
}
