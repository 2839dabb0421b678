import type { Listing, Position } from "@shared/api/types";
import type { Resource } from "@shared/live/resource";
import { type Dot, drawDots, PAINT } from "@shared/map/dots";
import { point } from "@shared/map/geometry";
import { writeLabels } from "@shared/map/labels";
import { MapFigure } from "@shared/map/MapFigure";
import { explain } from "@shared/text";
import * as L from "leaflet";
import { useEffect, useMemo } from "preact/hooks";
import { drawAreas, labelOf } from "./areas";
import { MOST_WATER, nameOf, type Outlines, type WaterSource } from "./model";
import { figure, t } from "./text";

interface Props {
  map?: L.Map;
  onMap: (map?: L.Map) => void;
  outlines: Resource<Outlines | null>;
  stations: Dot[];
  water?: Listing<WaterSource>;
  asked?: Position;
  onAsk: (position: Position) => void;
}

const OPTIONS: L.MapOptions = { dragging: true, worldCopyJump: true, minZoom: 1 };

export function PlacesMap({ map, onMap, outlines, stations, water, asked, onAsk }: Props) {
  const drawn = outlines.data.value;
  const problem = outlines.problem.value;
  const areaLabels = useMemo(() => drawn?.areas.flatMap(labelOf) ?? [], [drawn]);

  useEffect(() => map && drawAreas(map, drawn?.areas ?? []), [map, drawn]);
  useEffect(() => {
    const dots = water?.items.map((each) => ({ name: nameOf(each), position: each.position }));
    return map && drawDots(map, dots ?? [], PAINT.water, 4.5);
  }, [map, water]);
  // After every change of the water too, so that a station is never beneath it.
  useEffect(() => map && drawDots(map, stations, PAINT.station, 7), [map, stations, water]);
  useEffect(() => {
    const named = stations.map(({ name, position }) => ({ text: name, at: point(position) }));
    return map && writeLabels(map, [...areaLabels, ...named]);
  }, [map, stations, areaLabels]);

  useEffect(() => {
    const ask = ({ latlng }: L.LeafletMouseEvent) =>
      onAsk({ latitude: latlng.lat, longitude: latlng.wrap().lng });
    map?.on("click", ask);
    return () => map?.off("click", ask);
  }, [map]);
  useEffect(() => {
    if (!map || !asked) return;
    const icon = L.divIcon({ className: "map-asked", iconSize: [22, 22] });
    const marker = L.marker(point(asked), { icon, interactive: false, keyboard: false }).addTo(map);
    return () => marker.remove();
  }, [map, asked]);

  return (
    <MapFigure label={t("map")} options={OPTIONS} onMap={onMap}>
      <ul class="row map-key">
        <Key paint={PAINT.station} look="station" text={t("key.station")} />
        <Key paint={PAINT.water} look="water" text={t("key.water")} />
        {drawn && <Key paint={PAINT.area} look="area" text={drawn.set.name} />}
      </ul>
      <div role="status" class="map-caveats">
        {drawn === undefined && (
          <p>{problem ? `${t("areas.failed")} ${explain(problem)}` : t("areas.loading")}</p>
        )}
        {!!drawn?.omitted && <p>{t("areas.omitted", { count: figure(drawn.omitted) })}</p>}
        {water?.next_cursor && <p>{t("water.capped", { count: MOST_WATER })}</p>}
      </div>
    </MapFigure>
  );
}

function Key({ paint, look, text }: { paint: string; look: string; text: string }) {
  return (
    <li>
      <span class={look} style={{ color: paint }} /> {text}
    </li>
  );
}
