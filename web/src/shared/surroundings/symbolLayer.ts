import * as L from "leaflet";
import type { Position } from "../api/types";
import { asText, isUp } from "../map/baseMap";
import { point } from "../map/geometry";
import type { Look } from "./symbols";

export interface Placed {
  position: Position;
  look: Look;
  name: string;
}

const PANE = "symbols";
// Over streets and areas, and under stations, crews and the incident.
const PANE_DEPTH = "390";
const REACH_PIXELS = 14;
const CROWD = 150;

// Outlives the symbols, so that a name stays up when they are fetched again under a still pointer.
const pointers = new WeakMap<L.Map, L.Point>();

function paint(canvas: HTMLCanvasElement, map: L.Map, symbols: Placed[]): void {
  const { x: width, y: height } = map.getSize();
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const scale = devicePixelRatio * (symbols.length > CROWD ? 0.75 : 1.1);
  const outlines = new Map<Look, Path2D>();
  for (const { position, look } of symbols) {
    const { x, y } = map.latLngToContainerPoint(point(position)).multiplyBy(devicePixelRatio);
    const outline = outlines.get(look) ?? new Path2D(look.path);
    outlines.set(look, outline);
    pen.setTransform(scale, 0, 0, scale, x, y);
    Object.assign(pen, { fillStyle: look.fill, strokeStyle: look.edge, lineWidth: 1.2 });
    pen.fill(outline);
    pen.stroke(outline);
  }
}

function symbolAt(map: L.Map, symbols: Placed[], pointer: L.Point): Placed | undefined {
  const away = ({ position }: Placed) =>
    map.latLngToContainerPoint(point(position)).distanceTo(pointer);
  return symbols.filter((each) => away(each) < REACH_PIXELS).sort((a, b) => away(a) - away(b))[0];
}

/**
 * Paints them on one canvas, which moves with the map and is painted again when that rests. Each
 * tells its name to a pointer or a finger. Returns the function that takes them off again.
 */
export function drawSymbols(map: L.Map, symbols: Placed[]): () => void {
  if (!symbols.length || !isUp(map)) return () => undefined;
  const pane = map.getPane(PANE) ?? map.createPane(PANE);
  Object.assign(pane.style, { zIndex: PANE_DEPTH, pointerEvents: "none" });
  const canvas = L.DomUtil.create("canvas", "map-symbols", pane);
  const tooltip = L.tooltip({ direction: "top", offset: [0, -10] });
  const listening = new AbortController();

  const tell = () => {
    const pointer = pointers.get(map);
    const found = pointer && symbolAt(map, symbols, pointer);
    if (found) tooltip.setLatLng(point(found.position)).setContent(asText(found.name)).addTo(map);
    else tooltip.remove();
  };
  const follow = (event: MouseEvent) => {
    if (event.type === "mouseleave") pointers.delete(map);
    else pointers.set(map, map.mouseEventToContainerPoint(event));
    tell();
  };
  const repaint = () => {
    paint(canvas, map, symbols);
    tell();
  };
  for (const type of ["mousemove", "click", "mouseleave"] as const) {
    map.getContainer().addEventListener(type, follow, { signal: listening.signal });
  }
  map.on("moveend zoom", repaint);
  repaint();
  return () => {
    listening.abort();
    map.off("moveend zoom", repaint);
    tooltip.remove();
    canvas.remove();
  };
}
