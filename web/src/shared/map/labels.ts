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
const PADDING_PX = 12;
const LINE_PX = 22;
const DOT_PX = 12;

const shortened = (text: string) =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;

const around = (middle: L.Point, size: L.Point) =>
  L.bounds(middle.subtract(size.divideBy(2)), middle.add(size.divideBy(2)));

/** Where the middle of a name may lie from its point, best first. */
function offsetsFor({ within }: Label, size: L.Point): L.Point[] {
  const { x, y } = size.add([DOT_PX + 4, DOT_PX + 4]).divideBy(2);
  const [above, below] = [L.point(0, -y), L.point(0, y)];
  return within ? [L.point(0, 0), below, above] : [L.point(x, 0), L.point(-x, 0), above, below];
}

function fitsItsArea(map: L.Map, { within }: Label, width: number): boolean {
  if (!within) return true;
  const size = map.project(within.getSouthEast()).subtract(map.project(within.getNorthWest()));
  return size.x > width * 0.8 && size.y > LINE_PX;
}

/** Writes as many as the view has room for, earlier ones first, and again whenever it moves. */
export function writeLabels(map: L.Map, labels: Label[]): () => void {
  const layer = L.layerGroup().addTo(map);
  // In the font of `.map-label`. Measuring the elements would lay the page out once for each.
  const ruler = document.createElement("canvas").getContext("2d");
  if (ruler) ruler.font = `600 0.8rem ${getComputedStyle(document.body).fontFamily}`;

  function write() {
    layer.clearLayers();
    const [view, screen] = [map.getBounds(), L.bounds([0, 0], map.getSize())];
    const inView = labels.filter(({ at }) => view.contains(at));
    // No name may hide a dot.
    const taken = inView.flatMap(({ at, within }) =>
      within ? [] : around(map.latLngToContainerPoint(at), L.point(DOT_PX, DOT_PX)),
    );
    const limit = taken.length + MOST_LABELS;
    const isFree = (room: L.Bounds) =>
      screen.contains(room) && !taken.some((other) => other.overlaps(room));

    for (const label of inView) {
      if (taken.length >= limit) break;
      const text = shortened(label.text);
      const size = L.point((ruler?.measureText(text).width ?? 0) + PADDING_PX, LINE_PX);
      if (!text || !fitsItsArea(map, label, size.x)) continue;
      const anchor = map.latLngToContainerPoint(label.at);
      const offset = offsetsFor(label, size).find((each) => isFree(around(anchor.add(each), size)));
      if (!offset) continue;
      taken.push(around(anchor.add(offset), size));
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
