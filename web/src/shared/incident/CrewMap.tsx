import * as L from "leaflet";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Position } from "../api/types";
import { STREET_ZOOM } from "../map/baseMap";
import { point } from "../map/geometry";
import { writeLabels } from "../map/labels";
import { MapFigure } from "../map/MapFigure";
import type { Sighting } from "./sightings";
import { t } from "./text";

interface Mark {
  at: L.LatLng;
  look: string;
  text: string;
}

/** One for each spot: a vehicle and the member who reports from it are in the same place. */
function marksOf(scene: Position | null, sightings: Sighting[]): Mark[] {
  const marks: Mark[] = scene
    ? [{ at: point(scene), look: "map-incident", text: t("map.incident") }]
    : [];
  for (const { position, kind, name, age, isStale } of sightings) {
    if (!position) continue;
    const text = `${name} · ${age ?? t("itsStation")}`;
    const at = point(position);
    if (marks.some((each) => each.at.equals(at))) continue;
    marks.push({ at, text, look: `map-${kind} ${isStale ? "stale" : ""}` });
  }
  return marks;
}

interface Props {
  scene: Position | null;
  sightings: Sighting[];
  children: ComponentChildren;
}

export function CrewMap({ scene, sightings, children }: Props) {
  const [map, setMap] = useState<L.Map>();
  const [isSteered, setSteered] = useState(false);
  const isFraming = useRef(false);
  const marks = marksOf(scene, sightings);

  useEffect(() => {
    map?.on("dragstart zoomstart keydown", () => isFraming.current || setSteered(true));
  }, [map]);

  // Everyone is kept in view, until the user moves the map.
  useEffect(() => {
    if (!map || isSteered || !marks.length) return;
    isFraming.current = true;
    map.invalidateSize().fitBounds(L.latLngBounds(marks.map(({ at }) => at)), {
      padding: [60, 44],
      maxZoom: STREET_ZOOM,
      animate: false,
    });
    isFraming.current = false;
  }, [map, isSteered, marks.map(({ at }) => at).join()]);

  useEffect(() => {
    if (!map) return;
    const markers = marks.map(({ at, look }) =>
      L.marker(at, {
        icon: L.divIcon({ className: look, iconSize: [16, 16] }),
        interactive: false,
        keyboard: false,
      }),
    );
    const layer = L.layerGroup(markers).addTo(map);
    const eraseLabels = writeLabels(map, marks);
    return () => {
      eraseLabels();
      layer.remove();
    };
  }, [map, JSON.stringify(marks)]);

  return (
    <MapFigure label={t("crewMap")} onMap={setMap} waterAround={scene}>
      {isSteered && (
        <button type="button" class="small" onClick={() => setSteered(false)}>
          {t("showEveryone")}
        </button>
      )}
      {children}
    </MapFigure>
  );
}
