import type * as L from "leaflet";
import { api, items, unwrap } from "../api/client";
import type { components } from "../api/schema";
import type { Position } from "../api/types";
import { direction, distance, point } from "../map/geometry";
import { language } from "../text/language";
import { dateAndTime } from "../text/time";
import { t } from "./text";

type Schemas = components["schemas"];

export type NoteKind = Schemas["NoteKind"];
export type PlaceNote = Schemas["PlaceNoteOut"];
export type WaterKind = Schemas["WaterKind"];
export type WaterSource = Schemas["WaterSourceOut"];

export const WATER_KINDS: WaterKind[] = ["hydrant", "pond", "tank", "other"];
export const NOTE_KINDS: NoteKind[] = ["hazard", "access", "key", "other"];

// Nearer than this, a compass point says more than the positions can.
const SAME_PLACE_METRES = 10;

export const atWater = ({ id }: WaterSource) => ({ params: { path: { water_id: id } } });

export const positionAt = (at: L.LatLng): Position => ({
  latitude: at.lat,
  longitude: at.wrap().lng,
});

/** A view may reach past the poles and round the globe, and the API's box may not. */
export function boxOf(view: L.LatLngBounds) {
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

/** So many that work, and any out of order between them. */
export function fetchNearestWater({ latitude, longitude }: Position, limit: number) {
  const query = { latitude, longitude, limit, counting: "working" } as const;
  return items(api.GET("/v1/water", { params: { query } }));
}

export const nameOf = ({
  name,
  reference,
  address,
  kind,
}: Pick<WaterSource, "name" | "reference" | "address" | "kind">) =>
  name || reference || address || t(`water.${kind}`);

export function detailsOf(source: WaterSource): string {
  const measures = (["flow", "diameter", "capacity"] as const).map(
    (measure) => source[measure] && `${t(`water.${measure}`)} ${source[measure]}`,
  );
  return [source.type, ...measures, source.notes].filter(Boolean).join(" · ");
}

export function lastReportOf({ condition }: WaterSource): string {
  if (!condition) return "";
  return [condition.remark, condition.by, dateAndTime(condition.at)].filter(Boolean).join(" · ");
}

export function wayTo(from: Position, to: Position): string {
  if (point(from).distanceTo(point(to)) < SAME_PLACE_METRES) return t("here");
  return t("away", {
    distance: distance(from, to, language.value),
    direction: t(`compass.${direction(from, to)}`),
  });
}
