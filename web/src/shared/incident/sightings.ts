import type { Position } from "../api/types";
import type { CrewMapView, Fix } from "./model";
import { t } from "./text";

/** Six reports missed, in which a vehicle covers a kilometre or more. */
const STALE_SECONDS = 60;

export interface Sighting {
  id: string;
  /** A unit from which nobody shares is drawn at its `station`. */
  kind: "unit" | "member" | "station";
  name: string;
  position: Position | null;
  accuracy?: number | null;
  age?: string;
  isStale?: boolean;
}

function seen({ position, accuracy_metres, at }: Fix, now: number) {
  const seconds = Math.max(0, Math.floor((now - Date.parse(at)) / 1000));
  const age =
    seconds < 120
      ? t("age.seconds", { seconds })
      : t("age.minutes", { minutes: Math.floor(seconds / 60) });
  return { position, accuracy: accuracy_metres, age, isStale: seconds >= STALE_SECONDS };
}

/** `now` is the server's. The order does not change as fixes come. */
export function sightingsIn({ units, members }: CrewMapView, now: number): Sighting[] {
  const byName = (a: Sighting, b: Sighting) => a.name.localeCompare(b.name);
  return [
    ...units
      .map(
        ({ id, callsign: name, fix, station }): Sighting =>
          fix
            ? { id, name, kind: "unit", ...seen(fix, now) }
            : { id, name, kind: "station", position: station },
      )
      .sort(byName),
    ...members
      .map(({ id, name, fix }): Sighting => ({ id, name, kind: "member", ...seen(fix, now) }))
      .sort(byName),
  ];
}
