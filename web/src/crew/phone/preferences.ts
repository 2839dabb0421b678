import { api, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import { Resource } from "@shared/live/resource";
import { knownMe } from "@shared/session";

export type Preferences = components["schemas"]["Preferences"];

export const preferences = new Resource(() => unwrap(api.GET("/v1/me/preferences")), ["roster"]);

export const hoursAndMinutes = (time = "") => time.slice(0, 5);

/** By the organisation's clock, as for pushes. Full whenever that is not known. */
export function volumeNow(): number {
  const own = preferences.data.value;
  const timeZone = knownMe.peek()?.organisation.time_zone;
  if (!own?.night_volume || own.night_volume === 1) return 1;
  const now = new Date().toLocaleTimeString("en-GB", { timeZone, timeStyle: "short" });
  const [from, until] = [hoursAndMinutes(own.night_from), hoursAndMinutes(own.night_until)];
  const isNight = from <= until ? from <= now && now < until : from <= now || now < until;
  return isNight ? own.night_volume : 1;
}
