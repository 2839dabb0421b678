import * as L from "leaflet";
import { asText } from "./baseMap";

export interface Label {
  text: string;
  at: L.LatLng;
  /** An area's extent. Its name is written in the middle, and only where it fits. */
  within?: L.LatLngBounds;
}

const MOST_LABELS = 60;
const LONGEST_TEXT = 32;
const LETTER_PX = 7.5;
const LINE_PX = 22;
const ABOVE_POINT_PX = 18;

const shortened = (text: string) =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;

function fitsItsArea(map: L.Map, { within }: Label, width: number): boolean {
  if (!within) return true;
  const size = map.project(within.getSouthEast()).subtract(map.project(within.getNorthWest()));
  return size.x > width * 0.8 && size.y > LINE_PX;
}

/** Writes as many as the view has room for, earlier ones first, and again whenever it moves. */
export function writeLabels(map: L.Map, labels: Label[]): () => void {
  const layer = L.layerGroup().addTo(map);

  function write() {
    layer.clearLayers();
    const [view, screen] = [map.getBounds(), L.bounds([0, 0], map.getSize())];
    const taken: L.Bounds[] = [];
    for (const label of labels) {
      if (taken.length >= MOST_LABELS) break;
      if (!label.text || !view.contains(label.at)) continue;
      const text = shortened(label.text);
      const half = L.point(text.length * LETTER_PX + 12, LINE_PX).divideBy(2);
      const offset = L.point(0, label.within ? 0 : -ABOVE_POINT_PX);
      const middle = map.latLngToContainerPoint(label.at).add(offset);
      const room = L.bounds(middle.subtract(half), middle.add(half));
      if (!screen.contains(room) || !fitsItsArea(map, label, half.x * 2)) continue;
      if (taken.some((other) => other.overlaps(room))) continue;
      taken.push(room);
      const className = label.within ? "map-label of-area" : "map-label";
      L.tooltip({ permanent: true, direction: "center", opacity: 1, offset, className })
        .setLatLng(label.at)
        .setContent(asText(text))
        .addTo(layer);
    }
  }

  write();
  map.on("moveend", write);
  return () => {
    map.off("moveend", write);
    layer.remove();
  };
}
