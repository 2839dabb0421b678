/** What several pages show. The console keeps the first four current on every page. */

import { api, items, unwrap } from "@shared/api/client";
import type { Member, Source, Station, TaughtLayout, Unit } from "@shared/api/types";
import { Resource, useResource } from "@shared/live/resource";

export const openCallouts = new Resource(() => items(api.GET("/v1/open-callouts")), ["callout"]);

export const status = new Resource(() => unwrap(api.GET("/v1/status")), ["roster", "messages"]);

export const quarantine = new Resource(() => fetchMessages("quarantine"), ["messages"]);

export const hardToReach = new Resource(() => items(api.GET("/v1/reachability")), ["roster"]);

/** Tests are not alarms. */
export const countOpenAlarms = () => openCallouts.data.value?.filter((it) => !it.is_test).length;

export function fetchMessages(folder: "quarantine" | "log", cursor?: string) {
  return unwrap(api.GET("/v1/messages", { params: { query: { folder, cursor } } }));
}

export function useRaw(id: string) {
  const params = { path: { message_id: id } };
  return useResource(() => unwrap(api.GET("/v1/messages/{message_id}/raw", { params })), [], id);
}

export interface Roster {
  stations: Station[];
  units: Unit[];
  members: Member[];
  sources: Source[];
  layouts: TaughtLayout[];
}

const ROSTER_PARTS: { [Part in keyof Roster]: () => Promise<Roster[Part]> } = {
  stations: () => items(api.GET("/v1/stations")),
  units: () => items(api.GET("/v1/units")),
  members: () => items(api.GET("/v1/members")),
  sources: () => items(api.GET("/v1/sources")),
  layouts: () => items(api.GET("/v1/layouts")),
};

/** Fetches only the named parts: raising an alarm must not wait for 2,000 members. */
export function useRoster<Part extends keyof Roster>(...parts: Part[]) {
  return useResource(async () => {
    const entries = parts.map(async (part) => [part, await ROSTER_PARTS[part]()]);
    return Object.fromEntries(await Promise.all(entries)) as Pick<Roster, Part>;
  }, ["roster"]);
}

export const byId = <T extends { id: string }>(list: T[]) =>
  new Map(list.map((each) => [each.id, each]));

export const namedOptions = (list: { id: string; name: string }[]) =>
  list.map(({ id, name }) => ({ value: id, label: name }));

export type StationRoster = Pick<Roster, "stations" | "units" | "members">;
