import * as L from "leaflet";
import "leaflet/dist/leaflet.css";
import "./map.css";
import type { Position } from "../api/types";
import { t } from "../text";
import { point } from "./geometry";

export interface Scene {
  incident: Position;
  station?: { name: string; position: Position };
  tiles: string | null;
}

const STREET_ZOOM = 15;
const RINGS_METRES = [250, 500, 1000, 2000, 5000, 10_000, 20_000];

function mark(map: L.Map, position: Position, kind: "incident" | "station", text: string) {
  // Leaflet reads a string as HTML, and a station's name is a user's text.
  const label = document.createElement("span");
  label.textContent = text;
  const icon = L.divIcon({ className: `map-${kind}`, iconSize: [20, 20] });
  L.marker(point(position), { icon, interactive: false, keyboard: false })
    .bindTooltip(label, { permanent: true, direction: "top", offset: [0, -10] })
    .addTo(map);
}

/** Returns the function that takes the map down again. */
export function drawMap(element: HTMLElement, { incident, station, tiles }: Scene): () => void {
  const map = L.map(element, {
    attributionControl: false,
    zoomControl: false,
    zoomAnimation: false,
    zoomSnap: 0.25,
    maxZoom: 18,
    // The page must keep scrolling under a finger or a wheel.
    scrollWheelZoom: false,
    dragging: !L.Browser.mobile,
  });
  const places = [incident, ...(station ? [station.position] : [])].map(point);
  const frame = () =>
    map.invalidateSize().fitBounds(L.latLngBounds(places), {
      paddingTopLeft: [70, 56],
      paddingBottomRight: [70, 36],
      maxZoom: STREET_ZOOM,
      animate: false,
    });
  frame();

  if (tiles) L.tileLayer(tiles).addTo(map);
  for (const radius of tiles ? [] : RINGS_METRES) {
    L.circle(point(incident), { radius, className: "map-ring", interactive: false }).addTo(map);
  }
  if (station) {
    L.polyline(places, { className: "map-line", interactive: false }).addTo(map);
    mark(map, station.position, "station", station.name);
  }
  mark(map, incident, "incident", t("map.incident"));
  L.control.scale({ imperial: false }).addTo(map);
  L.control.zoom({ zoomInTitle: t("map.zoomIn"), zoomOutTitle: t("map.zoomOut") }).addTo(map);

  const resizing = new ResizeObserver(frame);
  resizing.observe(element);
  return () => {
    resizing.disconnect();
    map.remove();
  };
}
