import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { components } from "@shared/api/schema";
import type { Values } from "@shared/forms/values";
import { changed } from "@shared/live/changes";
import { t } from "./text";

type Schemas = components["schemas"];

// The server fills in every default, which the types of what may be sent do not show.
export type Queue = Required<Schemas["Queue"]>;
export type Settings = Required<Omit<Schemas["CentreSettings"], "queues">> & { queues: Queue[] };

export const WITHOUT_END = -1;

export async function fetchCentre() {
  return (await unwrap(api.GET("/v1/centre"))) as { settings: Settings; has_key: boolean };
}

/** The API replaces them all, so each change starts from the latest and keeps a colleague's. */
export async function changeSettings(change: (latest: Settings) => Partial<Settings>) {
  const { settings } = await fetchCentre();
  await unwrap(api.PUT("/v1/centre", { body: { ...settings, ...change(settings) } }));
  changed("demands");
  changed("roster");
}

export const RANGES = {
  offer_seconds: [5, 120],
  wrap_up_seconds: [0, 600],
  overflow_seconds: [5, 3600],
  target_percent: [1, 100],
  target_seconds: [1, 600],
  interpreter_wait_seconds: [1, 3600],
  profile_kept_hours: [1, 43_920],
  route_kept_minutes: [5, 1440],
  recordings_kept_days: [1, 3660],
  after_seconds: [0, 3600],
} as const;

export type Amount = keyof typeof RANGES;

export function amountIn(values: Values, name: Amount): number {
  const [value = Number.NaN, [least, most]] = [values.number(name), RANGES[name]];
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw Problem.ofField(name, t("range", { least, most }));
}
