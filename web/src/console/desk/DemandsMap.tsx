import { asText, STREET_ZOOM } from "@shared/map/baseMap";
import { point } from "@shared/map/geometry";
import { MapFigure } from "@shared/map/MapFigure";
import { go } from "@shared/route";
import * as L from "leaflet";
import { useEffect, useState } from "preact/hooks";
import { extentOfArea } from "../places/areas";
import type { Area } from "../places/model";
import { useAreas, useGround } from "./ground";
import { type Demand, isQueued } from "./model";
import { t } from "./text";
import { titleOf } from "./words";

interface Pin {
  id: string;
  number: number;
  title: string;
  at: L.LatLng;
  isWaiting: boolean;
}

export function DemandsMap({ demands }: { demands: Demand[] }) {
  const areas = useAreas();
  const pins = demands.flatMap((demand, position) =>
    demand.scene.position
      ? {
          id: demand.id,
          number: position + 1,
          title: titleOf(demand),
          at: point(demand.scene.position),
          isWaiting: isQueued(demand),
        }
      : [],
  );
  return pins.length || areas.length ? <PinMap pins={pins} areas={areas} /> : null;
}

// The list has the same links, so the keyboard is spared a second round of them.
function markerOf({ id, number, title, at, isWaiting }: Pin): L.Marker {
  const className = `map-demand ${isWaiting ? "waiting" : ""}`;
  const icon = L.divIcon({ className, html: asText(String(number)), iconSize: [26, 26] });
  return L.marker(at, { icon, keyboard: false, zIndexOffset: -number })
    .bindTooltip(() => asText(title))
    .on("click", () => go(`/desk/${id}`));
}

function PinMap({ pins, areas }: { pins: Pin[]; areas: Area[] }) {
  const [map, setMap] = useState<L.Map>();
  const pinsKey = JSON.stringify(pins);

  function frame() {
    const bounds = L.latLngBounds(pins.map(({ at }) => at));
    for (const area of areas) bounds.extend(extentOfArea(area));
    if (bounds.isValid())
      map?.fitBounds(bounds, { padding: [30, 30], maxZoom: STREET_ZOOM, animate: false });
  }

  useEffect(frame, [map, areas]);
  useGround(
    map,
    areas,
    pins.map(({ at }) => at),
  );
  useEffect(() => {
    if (!map) return;
    // The agent's own zoom stays, unless it would hide a demand.
    if (pins.some(({ at }) => !map.getBounds().contains(at))) frame();
    const layer = L.layerGroup(pins.map(markerOf)).addTo(map);
    return () => layer.remove();
  }, [map, pinsKey]);

  return (
    <div class="overview">
      <MapFigure label={t("map.demands")} onMap={setMap}>
        <span>{t("map.demands.key")}</span>
      </MapFigure>
    </div>
  );
}
