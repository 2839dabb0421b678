import { asText, STREET_ZOOM } from "@shared/map/baseMap";
import { point } from "@shared/map/geometry";
import { MapFigure } from "@shared/map/MapFigure";
import { go } from "@shared/route";
import { dateAndTime } from "@shared/text/time";
import * as L from "leaflet";
import { useEffect, useRef, useState } from "preact/hooks";
import { deskPathOf, type IncidentBrief, type IncidentSearch, isOpen } from "./model";
import { t } from "./text";

const OPTIONS: L.MapOptions = { dragging: true };
// A canvas cannot read the theme's colours.
const RADIUS_PAINT = "#2f7de0";

// The list has the same links, so the keyboard is spared a second round of them.
function markerOf(incident: IncidentBrief): L.Marker[] {
  const { id, position, summary, received_at } = incident;
  if (!position) return [];
  const look = isOpen(incident) ? "open" : "ended";
  const icon = L.divIcon({ className: `archive-pin ${look}`, iconSize: [18, 18] });
  const marker = L.marker(point(position), {
    icon,
    keyboard: false,
    zIndexOffset: isOpen(incident) ? 1000 : 0,
  })
    .bindTooltip(() => asText(`${summary || t("archive.untyped")} · ${dateAndTime(received_at)}`))
    .on("click", () => go(deskPathOf(id)));
  return [marker];
}

export function ArchiveMap(props: { incidents: IncidentBrief[]; search: IncidentSearch }) {
  const { incidents, search } = props;
  const [map, setMap] = useState<L.Map>();
  const framed = useRef("");
  const places = incidents.flatMap(({ position }) => (position ? point(position) : []));
  const unplaced = incidents.length - places.length;

  useEffect(() => {
    if (!map) return;
    const { near, within_metres: radius = 0 } = search;
    const bounds = near ? point(near).toBounds(2 * radius) : L.latLngBounds(places);
    // The reader's own zoom stays while only states change.
    if (bounds.isValid() && framed.current !== bounds.toBBoxString()) {
      framed.current = bounds.toBBoxString();
      map.fitBounds(bounds, { padding: [30, 30], maxZoom: STREET_ZOOM, animate: false });
    }
    const style = { radius, color: RADIUS_PAINT, weight: 2, fillOpacity: 0.05, interactive: false };
    const ring = near ? [L.circle(point(near), style)] : [];
    const layer = L.layerGroup([...ring, ...incidents.flatMap(markerOf)]).addTo(map);
    return () => layer.remove();
  }, [map, JSON.stringify([incidents, search])]);

  return (
    <MapFigure label={t("archive.map")} options={OPTIONS} onMap={setMap}>
      <ul class="row">
        <li>
          <span class="archive-pin open" /> {t("archive.key.open")}
        </li>
        <li>
          <span class="archive-pin ended" /> {t("archive.key.ended")}
        </li>
      </ul>
      {unplaced > 0 && <small>{t("archive.unplaced", { count: unplaced })}</small>}
    </MapFigure>
  );
}
