import * as L from "leaflet";
import type { components } from "../api/schema";

// The API's client widens a pair to a list.
export type StreetLine = Omit<components["schemas"]["StreetLineOut"], "points"> & {
  points: number[][];
};

interface Drawn {
  line: StreetLine;
  points: L.Point[];
}

const WIDTHS_PX = { main: 4, through: 3, local: 1.8, track: 0.8 };
const FULL_WIDTH_ZOOM = 15;
const NAMES_FROM_ZOOM = 13;
const NAME_PX = 11;
// A name may stand along a bend that strays this little from a straight line.
const STRAIGHTNESS = 0.97;

export function paintStreets(canvas: HTMLCanvasElement, map: L.Map, lines: StreetLine[]) {
  const size = map.getSize();
  canvas.width = size.x * devicePixelRatio;
  canvas.height = size.y * devicePixelRatio;
  canvas.style.width = `${size.x}px`;
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineCap = pen.lineJoin = "round";
  const drawn = lines.map((line) => ({
    line,
    points: line.points.map(([y = 0, x = 0]) => map.latLngToContainerPoint([y, x])),
  }));
  // The style sheet lends these three properties, since a canvas cannot read the theme.
  const { color, outlineColor, caretColor, fontFamily } = getComputedStyle(canvas);
  const scale = Math.min(Math.max(1.4 ** (map.getZoom() - FULL_WIDTH_ZOOM), 0.4), 2.5);

  pen.strokeStyle = outlineColor;
  for (const [rank, width] of Object.entries(WIDTHS_PX)) {
    pen.lineWidth = width * scale;
    pen.beginPath();
    for (const { points } of drawn.filter(({ line }) => line.rank === rank)) {
      for (const [at, { x, y }] of points.entries()) pen[at ? "lineTo" : "moveTo"](x, y);
    }
    pen.stroke();
  }

  if (map.getZoom() < NAMES_FROM_ZOOM) return;
  pen.font = `${NAME_PX}px ${fontFamily}`;
  [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [color, caretColor, 3];
  [pen.textAlign, pen.textBaseline] = ["center", "middle"];
  writeNames(pen, drawn, L.bounds([0, 0], size));
}

/** Each name once, along its street, where it covers no other. */
function writeNames(pen: CanvasRenderingContext2D, drawn: Drawn[], screen: L.Bounds) {
  const [written, taken] = [new Set([""]), [] as L.Bounds[]];
  for (const { line, points } of drawn) {
    if (written.has(line.name)) continue;
    const width = Math.max(pen.measureText(line.name).width, NAME_PX);
    for (const [from, to] of straights(points, width)) {
      const middle = from.add(to).divideBy(2);
      const angle = Math.atan((to.y - from.y) / (to.x - from.x));
      const reach = L.point(Math.cos(angle), Math.abs(Math.sin(angle)))
        .multiplyBy(width / 2)
        .add([NAME_PX / 2, NAME_PX / 2]);
      const room = L.bounds(middle.subtract(reach), middle.add(reach));
      if (!screen.contains(room) || taken.some((other) => other.overlaps(room))) continue;
      pen.save();
      pen.translate(middle.x, middle.y);
      pen.rotate(angle);
      pen.strokeText(line.name, 0, 0);
      pen.fillText(line.name, 0, 0);
      pen.restore();
      written.add(line.name);
      taken.push(room);
      break;
    }
  }
}

/** The line in pieces of about this length, without those that bend. */
function* straights(points: L.Point[], length: number): Generator<[L.Point, L.Point]> {
  let [from] = points;
  let [last, walked] = [from, 0];
  for (const point of points) {
    while (from && last && walked + last.distanceTo(point) >= length) {
      const share = (length - walked) / last.distanceTo(point);
      last = last.add(point.subtract(last).multiplyBy(share));
      if (from.distanceTo(last) >= length * STRAIGHTNESS) yield [from, last];
      [from, walked] = [last, 0];
    }
    walked += last?.distanceTo(point) ?? 0;
    last = point;
  }
}
