import * as L from "leaflet";
import { api, token, unwrap } from "../api/client";
import { Problem } from "../api/problem";
import { paintStreets, type StreetLine } from "./paintStreets";
import "./streets.css";

const SETTLING_MS = 150;
const RETRY_MS = 5000;
const redraws = new Set<() => void>();

/** Has every open map ask again, after the streets were imported or removed. */
export function streetsChanged() {
  for (const redraw of redraws) redraw();
}

const within = (degrees: number, most: number) => Math.min(Math.max(degrees, -most), most);

type Box = Record<"south" | "west" | "north" | "east", number>;

const asMember = (body: Box) => unwrap(api.POST("/v1/streets/lines", { body }));

/** Where a page with no member's session gets its streets. */
export type StreetSource = typeof asMember;

function linesIn(box: L.LatLngBounds, source: StreetSource = asMember) {
  const body = {
    south: within(box.getSouth(), 90),
    west: within(box.getWest(), 180),
    north: within(box.getNorth(), 90),
    east: within(box.getEast(), 180),
  };
  return source(body);
}

/** Draws the organisation's streets under all else, for as long as the map lives. */
export function showStreets(map: L.Map, source?: StreetSource) {
  const credit = L.DomUtil.create("small", "map-credit");
  let canvas: HTMLCanvasElement | undefined;
  let lines: StreetLine[] = [];
  let fetched: { box: L.LatLngBounds; zoom: number } | undefined;
  let hasStreets = true;
  let timer: number | undefined;
  let turn = 0;

  function paint() {
    if (!canvas && !lines.length) return;
    canvas ??= L.DomUtil.create("canvas", "map-streets", map.getPane("tilePane"));
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    paintStreets(canvas, map, lines);
  }

  async function load() {
    const [view, zoom] = [map.getBounds(), map.getZoom()];
    const isKnown = fetched?.box.contains(view) && Math.abs(zoom - fetched.zoom) < 1;
    const own = ++turn;
    if (isKnown || !hasStreets || !(source || token.peek())) return;
    const box = view.pad(0.3);
    try {
      const answer = await linesIn(box, source);
      if (own !== turn) return;
      [lines, hasStreets, fetched] = [answer.lines, answer.has_streets, { box, zoom }];
      credit.textContent = answer.credit;
      if (answer.credit) map.getContainer().append(credit);
      else credit.remove();
      paint();
    } catch (error) {
      // The map serves without its streets, and the page says by itself that it is offline.
      if (own === turn && Problem.from(error).isWorthRetrying) loadIn(RETRY_MS);
    }
  }

  function loadIn(ms: number) {
    clearTimeout(timer);
    timer = setTimeout(load, ms);
  }

  function redraw() {
    [hasStreets, fetched] = [true, undefined];
    loadIn(0);
  }

  map.whenReady(() => {
    redraws.add(redraw);
    loadIn(SETTLING_MS);
  });
  map.on("zoom moveend", paint);
  map.on("moveend", () => loadIn(SETTLING_MS));
  map.on("unload", () => {
    turn += 1;
    clearTimeout(timer);
    redraws.delete(redraw);
    credit.remove();
  });
}
