import * as L from "leaflet";
import type { Position } from "../api/types";
import { asText } from "./baseMap";
import { point } from "./geometry";

/** A canvas cannot read the theme's colours, so these stand out on both light and dark. */
export const PAINT = { area: "#8f68d8", water: "#0b8aa6", station: "#e0452f" };

export interface Dot {
  name: string;
  position: Position;
}

/** Each tells its name to a pointer above it. Returns the function that takes them off again. */
export function drawDots(map: L.Map, dots: Dot[], fillColor: string, radius: number): () => void {
  const style = { radius, fillColor, fillOpacity: 1, color: "#fff", weight: radius / 5 };
  const markers = dots.map(({ name, position }) =>
    L.circleMarker(point(position), style).bindTooltip(() => asText(name)),
  );
  const layer = L.layerGroup(markers).addTo(map);
  return () => layer.remove();
}
