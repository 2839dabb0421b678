import { api, unwrap } from "@shared/api/client";
import type { components } from "@shared/api/schema";
import * as L from "leaflet";
import { t } from "./text";

type Schemas = components["schemas"];

export type Area = Schemas["Outline"];
export type BoundarySet = Schemas["BoundarySetOut"];
export type Jurisdictions = Schemas["JurisdictionsOut"];
export type Outlines = Schemas["OutlinesOut"];
export type WaterSource = Schemas["WaterSourceOut"];

export const MOST_WATER = 500;
// Outlines are up to 3 MB, which a slow link does not bring in the usual time.
const OUTLINES_PATIENCE_MS = 120_000;

export const atSet = ({ id }: BoundarySet) => ({ params: { path: { set_id: id } } });

export const extentOf = ({ bounds: { south, west, north, east } }: BoundarySet) =>
  L.latLngBounds([south, west], [north, east]);

export const nameOf = ({ name, reference, address }: WaterSource) =>
  name || reference || address || t("water.unnamed");

export async function fetchOutlines(set: BoundarySet) {
  const patiently = (request: Request) =>
    fetch(request, { signal: AbortSignal.timeout(OUTLINES_PATIENCE_MS) });
  const call = api.GET("/v1/jurisdictions/{set_id}", { ...atSet(set), fetch: patiently });
  // The client's types forget that a position is a pair.
  return (await unwrap(call)) as Outlines;
}

/** A view may reach past the poles and round the globe, and the API's box may not. */
function boxOf(view: L.LatLngBounds) {
  const south = Math.max(view.getSouth(), -90);
  const north = Math.min(view.getNorth(), 90);
  if (view.getEast() - view.getWest() >= 360) return { south, north };
  return {
    south,
    north,
    west: view.getSouthWest().wrap().lng,
    east: view.getNorthEast().wrap().lng,
  };
}

export function fetchWater(limit: number, view?: L.LatLngBounds) {
  return unwrap(api.GET("/v1/water", { params: { query: { ...(view && boxOf(view)), limit } } }));
}
