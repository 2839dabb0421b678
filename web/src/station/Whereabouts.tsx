import type { Position } from "@shared/api/types";
import { baseMap } from "@shared/map/baseMap";
import { mark } from "@shared/map/drawMap";
import { direction, distance, point } from "@shared/map/geometry";
import { nameOf, wayTo } from "@shared/surroundings/model";
import { t as placeWords } from "@shared/surroundings/text";
import { language } from "@shared/text/language";
import * as L from "leaflet";
import { useEffect, useRef } from "preact/hooks";
import { type Alarm, type Board, fetchStreets } from "./board";
import { Fitted } from "./Fitted";
import { t } from "./text";

interface Scene {
  incident: Position;
  water: Position[];
  station: Board["station"];
  tiles: string | null;
}

// The crew knows the way to the village. It needs the last streets, and the water among them.
const LEAST_SIDE_METRES = 600;
const WATER_FRAMED_METRES = 2000;

function draw(element: HTMLElement, { incident, water, station, tiles }: Scene): () => void {
  const map = baseMap(element, tiles, { dragging: false, keyboard: false }, fetchStreets);
  const centre = point(incident);
  const bounds = centre.toBounds(LEAST_SIDE_METRES);
  for (const near of water.map(point)) {
    if (near.distanceTo(centre) < WATER_FRAMED_METRES) bounds.extend(near);
  }
  const frame = () => map.invalidateSize().fitBounds(bounds.pad(0.12), { animate: false });
  frame();
  if (station.position) {
    const way = [point(station.position), centre];
    L.polyline(way, { className: "map-line", interactive: false }).addTo(map);
    mark(map, station.position, "station", station.name);
  }
  water.forEach((position, at) => {
    const icon = L.divIcon({ className: "water-number", html: `${at + 1}`, iconSize: [40, 40] });
    L.marker(point(position), { icon, interactive: false, keyboard: false }).addTo(map);
  });
  mark(map, incident, "incident", t("map.incident"));
  const resizing = new ResizeObserver(frame);
  resizing.observe(element);
  return () => {
    resizing.disconnect();
    map.remove();
  };
}

function WallMap({ attribution, ...scene }: Scene & { attribution: string }) {
  const canvas = useRef<HTMLDivElement>(null);
  // Each refetch brings equal positions in new objects.
  const sceneKey = JSON.stringify([scene, language.value]);
  useEffect(() => (canvas.current ? draw(canvas.current, scene) : undefined), [sceneKey]);
  return (
    <figure class="map" aria-label={t("screen.map")}>
      <div ref={canvas} class="map-canvas" />
      <span class="map-north" aria-hidden="true">
        ↑ {t("map.north")}
      </span>
      {scene.tiles && <figcaption>{attribution}</figcaption>}
    </figure>
  );
}

interface Props {
  alarm: Alarm;
  board: Board;
  hasMap: boolean;
}

export function Whereabouts({ alarm: { position, surroundings }, board, hasMap }: Props) {
  if (!position) return <p class="where muted">{t("map.noPosition")}</p>;
  const { station } = board;
  const water = surroundings?.water ?? [];
  return (
    <div class="where">
      {hasMap && (
        <WallMap
          incident={position}
          water={water.map((each) => each.position)}
          station={station}
          {...board.map}
        />
      )}
      <Fitted name="water">
        {station.position && (
          <p class="muted">
            {t("map.fromStation", {
              distance: distance(station.position, position, language.value),
              direction: t(`compass.${direction(station.position, position)}`),
              station: station.name,
            })}
          </p>
        )}
        <h3>{placeWords("water.nearest")}</h3>
        {water.length === 0 && <p>{placeWords(surroundings ? "water.none" : "water.failed")}</p>}
        <ol>
          {water.map((source, at) => (
            <li key={at}>
              <span class="water-number">{at + 1}</span>
              <span>
                <strong>{wayTo(position, source.position)}</strong> ·{" "}
                {[...new Set([placeWords(`water.${source.kind}`), nameOf(source)])].join(" · ")}
              </span>
            </li>
          ))}
        </ol>
      </Fitted>
    </div>
  );
}
