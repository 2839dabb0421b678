import * as L from "leaflet";
import type { Position } from "../api/types";
import { t } from "../text";
import { asText, baseMap, STREET_ZOOM } from "./baseMap";
import { point } from "./geometry";

export interface Scene {
  incident: Position;
  station?: { name: string; position: Position };
  tiles: string | null;
}

const RINGS_METRES = [250, 500, 1000, 2000, 5000, 10_000, 20_000];

export function mark(map: L.Map, position: Position, kind: "incident" | "station", text: string) {
  const icon = L.divIcon({ className: `map-${kind}`, iconSize: [20, 20] });
  L.marker(point(position), { icon, interactive: false, keyboard: false })
    .bindTooltip(asText(text), { permanent: true, direction: "top", offset: [0, -10] })
    .addTo(map);
}

/** Returns the function that takes the map down again. */
export function drawMap(
  element: HTMLElement,
  { incident, station, tiles }: Scene,
  onMap?: (map?: L.Map) => void,
): () => void {
  const map = baseMap(element, tiles);
  const places = [incident, ...(station ? [station.position] : [])].map(point);
  const frame = () =>
    map.invalidateSize().fitBounds(L.latLngBounds(places), {
      paddingTopLeft: [70, 56],
      paddingBottomRight: [70, 36],
      maxZoom: STREET_ZOOM,
      animate: false,
    });
  frame();

  for (const radius of tiles ? [] : RINGS_METRES) {
    L.circle(point(incident), { radius, className: "map-ring", interactive: false }).addTo(map);
  }
  if (station) {
    L.polyline(places, { className: "map-line", interactive: false }).addTo(map);
    mark(map, station.position, "station", station.name);
  }
  mark(map, incident, "incident", t("map.incident"));

  const resizing = new ResizeObserver(frame);
  resizing.observe(element);
  onMap?.(map);
  return () => {
    resizing.disconnect();
    onMap?.(undefined);
    map.remove();
  };
}
