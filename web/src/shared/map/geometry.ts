import { latLng } from "leaflet";
import type { Position } from "../api/types";

const COMPASS = ["n", "ne", "e", "se", "s", "sw", "w", "nw"] as const;

export const point = ({ latitude, longitude }: Position) => latLng(latitude, longitude);

export const coordinates = ({ latitude, longitude }: Position) =>
  `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;

/** Treats the ground as flat, which is right to within a compass point over any callout's range. */
export function direction(from: Position, to: Position): (typeof COMPASS)[number] {
  const north = to.latitude - from.latitude;
  const east = (to.longitude - from.longitude) * Math.cos((from.latitude * Math.PI) / 180);
  const eighths = Math.round(Math.atan2(east, north) / (Math.PI / 4));
  return COMPASS.at(eighths) ?? "n";
}

export function distance(from: Position, to: Position, locale: string): string {
  const metres = point(from).distanceTo(point(to));
  if (metres < 995) return `${Math.round(metres / 10) * 10} m`;
  return `${(metres / 1000).toLocaleString(locale, { maximumFractionDigits: 1 })} km`;
}
