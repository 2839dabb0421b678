import { PAINT } from "@shared/map/dots";
import type { Label } from "@shared/map/labels";
import * as L from "leaflet";
import type { Area } from "./model";

const PANE = "areas";
// Below Leaflet's overlay pane, so that areas which arrive late do not cover the dots.
const PANE_DEPTH = "350";

const shellsOf = ({ polygons }: Area) => polygons.map(([shell]) => shell ?? []);

export const extentOfArea = (area: Area) => L.latLngBounds(shellsOf(area).flat());

const spread = (bounds: L.LatLngBounds) =>
  (bounds.getNorth() - bounds.getSouth()) * (bounds.getEast() - bounds.getWest());

/** On its largest part, or an area with islands would be named at sea. */
export function labelOf(area: Area): Label[] {
  const [largest] = shellsOf(area)
    .filter((shell) => shell.length > 0)
    .map((shell) => ({ shell, within: L.latLngBounds(shell) }))
    .sort((one, other) => spread(other.within) - spread(one.within));
  if (!largest) return [];
  const at = L.PolyUtil.polygonCenter(largest.shell, L.CRS.EPSG3857);
  return [{ text: area.name, at, within: largest.within }];
}

/** On a canvas of their own, which is not painted again when the dots change. */
export function drawAreas(map: L.Map, areas: Area[]): () => void {
  (map.getPane(PANE) ?? map.createPane(PANE)).style.zIndex = PANE_DEPTH;
  const weight = areas.length > 1000 ? 0.6 : 1.25;
  const style = { pane: PANE, color: PAINT.area, weight, fillOpacity: 0.1, interactive: false };
  const layer = L.layerGroup(areas.map(({ polygons }) => L.polygon(polygons, style))).addTo(map);
  return () => layer.remove();
}
