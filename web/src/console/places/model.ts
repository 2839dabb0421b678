import { api, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import type { PlaceNote, WaterSource } from "@shared/surroundings/model";
import * as L from "leaflet";

type Schemas = components["schemas"];

export type Area = Schemas["Outline"];
export type BoundarySet = Schemas["BoundarySetOut"];
export type Jurisdictions = Schemas["JurisdictionsOut"];
export type Outlines = Schemas["OutlinesOut"];

/** What the editor beside the map is open on. Without a `source` or `note`, it adds one. */
export type Draft = { of: "water"; source?: WaterSource } | { of: "note"; note?: PlaceNote };

export const MOST_WATER = 500;
export const MOST_NOTES = 300;
// Outlines are up to 3 MB, which a slow link does not bring in the usual time.
const OUTLINES_PATIENCE_MS = 120_000;

export const atSet = ({ id }: BoundarySet) => ({ params: { path: { set_id: id } } });

export const extentOf = ({ bounds: { south, west, north, east } }: BoundarySet) =>
  L.latLngBounds([south, west], [north, east]);

export async function fetchOutlines(set: BoundarySet) {
  const patiently = (request: Request) =>
    fetch(request, { signal: AbortSignal.timeout(OUTLINES_PATIENCE_MS) });
  const call = api.GET("/v1/jurisdictions/{set_id}", { ...atSet(set), fetch: patiently });
  // The client's types forget that a position is a pair.
  return (await unwrap(call)) as Outlines;
}
