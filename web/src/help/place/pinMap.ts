/** A map that moves under a pin at its middle, so that arrow keys, a tap and a drag all set it. */

import * as L from "leaflet";
import "leaflet/dist/leaflet.css";
import { api, quietly, type Schemas } from "../api";
import { t } from "../text";
import type { Point } from "./fix";

type Area = Schemas["Outline"];
type Bounds = Schemas["BoundsOut"];

const STREET_ZOOM = 16;
const DISTRICT_ZOOM = 11;
// A centre's outlines can take megabytes.
const CENTRES_DRAWN_AT_ONCE = 3;
const LAND = { color: "#46505e", weight: 1.5, fillColor: "#fbf8ec", fillOpacity: 1 };

export interface PinListener {
  moved(point: Point): void;
  /** Without tiles, the name of the area is what tells where the pin is. */
  entered(area: string): void;
}

const boxOf = ({ south, west, north, east }: Bounds) =>
  L.latLngBounds([south, west], [north, east]);

/** Counts the edges east of the point, so that holes and islands need no case of their own. */
function holds({ polygons }: Area, { lat, lng }: L.LatLng): boolean {
  let isInside = false;
  for (const ring of polygons.flat()) {
    ring.forEach(([y1 = 0, x1 = 0], index) => {
      const [y2 = 0, x2 = 0] = ring[(index + 1) % ring.length] ?? [];
      const spans = y1 > lat !== y2 > lat;
      if (spans && lng < x1 + ((lat - y1) / (y2 - y1)) * (x2 - x1)) isInside = !isInside;
    });
  }
  return isInside;
}

function drawOutlines(map: L.Map, centres: Schemas["HelpCentreOut"][], listener: PinListener) {
  const asked = new Set<string>();
  let areas: Area[] = [];
  let isGone = false;

  const nameArea = () => {
    const around = areas.filter((area) => holds(area, map.getCenter()));
    listener.entered(around.sort((a, b) => a.area_km2 - b.area_km2)[0]?.name ?? "");
  };
  const draw = async (id: string) => {
    asked.add(id);
    const params = { path: { centre_id: id } };
    const found = await quietly(api.GET("/v1/help/centres/{centre_id}/outlines", { params }));
    if (!found) asked.delete(id);
    if (!found || isGone) return;
    for (const { polygons } of found.areas) {
      L.polygon(polygons as L.LatLngTuple[][][], { ...LAND, interactive: false }).addTo(map);
    }
    areas = areas.concat(found.areas as Area[]);
    nameArea();
  };
  const look = () => {
    const nearest = centres
      .flatMap(({ id, bounds }) => (bounds ? [{ id, box: boxOf(bounds) }] : []))
      .filter(({ box }) => box.intersects(map.getBounds()))
      .map(({ id, box }) => ({ id, metres: box.getCenter().distanceTo(map.getCenter()) }))
      .sort((a, b) => a.metres - b.metres);
    for (const { id } of nearest.slice(0, CENTRES_DRAWN_AT_ONCE)) if (!asked.has(id)) void draw(id);
    nameArea();
  };
  map.on("moveend", look).on("unload", () => {
    isGone = true;
  });
  look();
}

/** Returns what takes the map away again. */
export function openPinMap(
  element: HTMLElement,
  { centres, map: { tiles } }: Schemas["HelpOut"],
  start: Point | null,
  listener: PinListener,
): () => void {
  const map = L.map(element, {
    attributionControl: false,
    zoomControl: false,
    zoomAnimation: false,
    fadeAnimation: false,
    inertia: false,
    preferCanvas: true,
    // Zooming must leave the pin where it is, and a wheel must still scroll the page.
    touchZoom: "center",
    doubleClickZoom: false,
    scrollWheelZoom: false,
    keyboardPanDelta: 30,
    maxZoom: 18,
  });
  const closeZoom = tiles ? STREET_ZOOM : DISTRICT_ZOOM;
  const boxes = centres.flatMap(({ bounds }) => (bounds ? [boxOf(bounds)] : []));
  if (start) map.setView([start.latitude, start.longitude], closeZoom);
  else if (boxes.length) map.fitBounds(boxes.reduce((all, box) => all.extend(box)));
  else map.fitWorld();

  L.control.scale({ imperial: false }).addTo(map);
  L.control.zoom({ zoomInTitle: t("map.in"), zoomOutTitle: t("map.out") }).addTo(map);
  if (tiles) L.tileLayer(tiles).addTo(map);
  else drawOutlines(map, centres, listener);

  // The view that the map opens with is nobody's choice, and nor is that view zoomed or resized.
  let isChosen = false;
  const choose = () => {
    isChosen = true;
  };
  map.on("dragstart", choose);
  map.on("keydown", ({ originalEvent }) => originalEvent.key.startsWith("Arrow") && choose());
  map.on("click", ({ latlng }) => {
    choose();
    // From afar a fingertip covers a whole town, so each tap also comes closer.
    const zoom = Math.max(map.getZoom(), Math.min(map.getZoom() + 2, closeZoom));
    map.setView(latlng, zoom, { animate: false });
  });
  map.on("moveend", () => {
    const { lat, lng } = map.getCenter().wrap();
    if (isChosen) listener.moved({ latitude: lat, longitude: lng });
  });
  return () => map.remove();
}
