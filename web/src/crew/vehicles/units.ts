/** The units whose crew this member is in. */

import { api, items } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import type { Callout } from "@shared/api/types";
import { Resource } from "@shared/live/resource";

export type OwnUnit = components["schemas"]["UnitStandingOut"];
export type UnitState = OwnUnit["state"];

const BETWEEN_CALLOUTS: UnitState[] = ["at_station", "away_available", "away_unavailable"];
const LEAVING: UnitState[] = ["leaving_available", "leaving_unavailable"];
const ON_A_CALLOUT: Partial<Record<UnitState, UnitState[]>> = {
  notified: ["en_route", "on_scene", "refused"],
  refused: ["en_route"],
  accepted: ["en_route", "on_scene", "refused"],
  en_route: ["on_scene", "refused"],
  on_scene: [...LEAVING, ...BETWEEN_CALLOUTS],
};

export const myUnits = new Resource(
  () => items(api.GET("/v1/me/units")),
  ["units", "callout", "roster"],
);

export const atUnit = (id: string) => ({ params: { path: { unit_id: id } } });

export const unitOf = ({ unit_id }: Callout) =>
  myUnits.data.value?.find(({ id }) => id === unit_id);

export const isLeaving = (state: UnitState) => LEAVING.includes(state);

export const needsCallout = (state: UnitState) => state in ON_A_CALLOUT;

/** Stands in for the server's `next_states` while it has not heard of this state. */
export const usualWaysOn = (state: UnitState) =>
  ON_A_CALLOUT[state] ?? BETWEEN_CALLOUTS.filter((each) => each !== state);

export function amendUnit(id: string, change: Partial<OwnUnit>): void {
  myUnits.amend((units) => units.map((each) => (each.id === id ? { ...each, ...change } : each)));
}
