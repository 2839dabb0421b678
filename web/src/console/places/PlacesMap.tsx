import type { Listing, Position } from "@shared/api/types";
import type { Resource } from "@shared/live/resource";
import { type Dot, drawDots, PAINT } from "@shared/map/dots";
import { point } from "@shared/map/geometry";
import { writeLabels } from "@shared/map/labels";
import { MapFigure } from "@shared/map/MapFigure";
import {
  NOTE_KINDS,
  type PlaceNote,
  positionAt,
  type WaterSource,
} from "@shared/surroundings/model";
import { usePin } from "@shared/surroundings/pin";
import { MapSymbol, NOTE_LOOKS } from "@shared/surroundings/symbols";
import { drawWater, WaterKey } from "@shared/surroundings/WaterLayer";
import { explain } from "@shared/text";
import type * as L from "leaflet";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { drawAreas, labelOf } from "./areas";
import { MOST_NOTES, MOST_WATER, type Outlines } from "./model";
import { drawNotes } from "./notes";
import { figure, t } from "./text";

interface Props {
  map?: L.Map;
  onMap: (map?: L.Map) => void;
  outlines: Resource<Outlines | null>;
  stations: Dot[];
  water?: Listing<WaterSource>;
  notes?: Listing<PlaceNote>;
  asked?: Position;
  onClick: (position: Position) => void;
}

const OPTIONS: L.MapOptions = { dragging: true, worldCopyJump: true, minZoom: 1 };

export function PlacesMap({ map, onMap, outlines, stations, water, notes, asked, onClick }: Props) {
  const drawn = outlines.data.value;
  const problem = outlines.problem.value;
  const areaLabels = useMemo(() => drawn?.areas.flatMap(labelOf) ?? [], [drawn]);

  useEffect(() => map && drawAreas(map, drawn?.areas ?? []), [map, drawn]);
  useEffect(() => map && drawWater(map, water?.items ?? []), [map, water]);
  useEffect(() => map && drawNotes(map, notes?.items ?? []), [map, notes]);
  useEffect(() => map && drawDots(map, stations, PAINT.station, 7), [map, stations]);
  useEffect(() => {
    const named = stations.map(({ name, position }) => ({ text: name, at: point(position) }));
    return map && writeLabels(map, [...areaLabels, ...named]);
  }, [map, stations, areaLabels]);

  useLayoutEffect(() => {
    const tell = ({ latlng }: L.LeafletMouseEvent) => onClick(positionAt(latlng));
    map?.on("click", tell);
    return () => void map?.off("click", tell);
  }, [map, onClick]);
  usePin(map, asked, "map-chosen");

  return (
    <MapFigure label={t("map")} options={OPTIONS} onMap={onMap} showsWater={false}>
      <ul class="row map-key">
        <Key paint={PAINT.station} look="station" text={t("key.station")} />
        <WaterKey sources={water?.items ?? []} />
        {NOTE_KINDS.filter((kind) => notes?.items.some((each) => each.kind === kind)).map(
          (kind) => (
            <li key={kind}>
              <MapSymbol look={NOTE_LOOKS[kind]} /> {t(`note.${kind}`)}
            </li>
          ),
        )}
        {drawn && <Key paint={PAINT.area} look="area" text={drawn.set.name} />}
      </ul>
      <div role="status" class="map-caveats">
        {drawn === undefined && (
          <p>{problem ? `${t("areas.failed")} ${explain(problem)}` : t("areas.loading")}</p>
        )}
        {!!drawn?.omitted && <p>{t("areas.omitted", { count: figure(drawn.omitted) })}</p>}
        {water?.next_cursor && <p>{t("water.capped", { count: MOST_WATER })}</p>}
        {notes?.next_cursor && <p>{t("notes.capped", { count: MOST_NOTES })}</p>}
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
