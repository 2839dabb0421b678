import * as L from "leaflet";
import "leaflet/dist/leaflet.css";
import "./map.css";
import { t } from "../text";
import { type StreetSource, showStreets } from "./streets";

export const STREET_ZOOM = 15;

/** A map with a scale and zoom buttons. It has no view until the caller sets one. */
export function baseMap(
  element: HTMLElement,
  tiles: string | null,
  options: L.MapOptions = {},
  streets?: StreetSource,
) {
  const map = L.map(element, {
    attributionControl: false,
    zoomControl: false,
    zoomAnimation: false,
    zoomSnap: 0.25,
    maxZoom: 18,
    // The page must keep scrolling under a finger or a wheel.
    scrollWheelZoom: false,
    dragging: !L.Browser.mobile,
    ...options,
  });
  if (tiles) L.tileLayer(tiles).addTo(map);
  else showStreets(map, streets);
  L.control.scale({ imperial: false }).addTo(map);
  L.control.zoom({ zoomInTitle: t("map.zoomIn"), zoomOutTitle: t("map.zoomOut") }).addTo(map);
  return map;
}

/** A map may be taken down a moment before those who draw on it are told. */
export const isUp = (map?: L.Map): map is L.Map => !!map?.getPane("mapPane");

/** Leaflet reads a string as HTML, and a name is a user's text. */
export function asText(text: string): HTMLElement {
  const element = document.createElement("span");
  element.textContent = text;
  return element;
}
