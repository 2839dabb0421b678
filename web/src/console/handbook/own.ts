/** The organisation's own stations, unit types and sectors, which the handbook names. */

import { api, items, unwrap } from "@shared/api/client";
import type { Station } from "@shared/api/types";
import { nameKey } from "./model";

export interface Fleet {
  stations: Station[];
  /** The commonest first. */
  types: string[];
}

export interface Sectors {
  names: string[];
  /** False if the smallest areas were left out, so that an unknown name may yet be right. */
  areAllKnown: boolean;
}

export async function fetchFleet(): Promise<Fleet> {
  const [stations, units] = await Promise.all([
    items(api.GET("/v1/stations")),
    items(api.GET("/v1/units")),
  ]);
  const byType = new Map<string, string[]>();
  for (const { type } of units.filter((unit) => unit.type))
    byType.set(nameKey(type), [...(byType.get(nameKey(type)) ?? []), type]);
  const groups = [...byType.values()].sort((a, b) => b.length - a.length);
  return { stations, types: groups.flatMap((group) => group.slice(0, 1)) };
}

export async function fetchSectors(): Promise<Sectors> {
  const { sets } = await unwrap(api.GET("/v1/jurisdictions"));
  const outlines = await Promise.all(
    sets.map(({ id }) =>
      unwrap(api.GET("/v1/jurisdictions/{set_id}", { params: { path: { set_id: id } } })),
    ),
  );
  const names = new Set(outlines.flatMap(({ areas }) => areas.map(({ name }) => name)));
  return { names: [...names].sort(), areAllKnown: outlines.every(({ omitted }) => !omitted) };
}
