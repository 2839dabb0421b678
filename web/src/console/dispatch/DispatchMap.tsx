import type { Position } from "@shared/api/types";
import { asText } from "@shared/map/baseMap";
import { coordinates, point } from "@shared/map/geometry";
import { writeLabels } from "@shared/map/labels";
import { MapFigure } from "@shared/map/MapFigure";
import { go } from "@shared/route";
import { positionAt } from "@shared/surroundings/model";
import { clockTime } from "@shared/text/time";
import * as L from "leaflet";
import { useEffect, useRef, useState } from "preact/hooks";
import { useRoster } from "../data";
import { isSame } from "./model";
import { fleet, incidents } from "./overview";
import { titleOf } from "./parts";
import { movePin, takeSuggestion } from "./placing";
import type { Sheet } from "./sheet";
import { t } from "./text";

const PIN_ZOOM = 16;

interface Mark {
  position: Position;
  look: string;
  text: string;
  incidentId?: string;
}

function useMarks(sheet: Sheet): Mark[] {
  const stations = useRoster("stations").data.value?.stations ?? [];
  return [
    ...fleet.value.flatMap(({ fix, callsign }) =>
      fix
        ? {
            position: fix.position,
            look: "dispatch-unit",
            text: `${callsign} · ${clockTime(fix.at)}`,
          }
        : [],
    ),
    ...incidents.value.flatMap(({ id, position, summary }) =>
      position && id !== sheet.id.value
        ? { position, look: "map-incident", text: titleOf({ summary }), incidentId: id }
        : [],
    ),
    ...stations.flatMap(({ position, name }) =>
      position ? { position, look: "map-station", text: name } : [],
    ),
  ];
}

// The list has the same links, so the keyboard is spared a second round of them.
function drawMarks(map: L.Map, marks: Mark[]): () => void {
  const markers = marks.map(({ position, look, text, incidentId }) =>
    L.marker(point(position), {
      icon: L.divIcon({ className: look, iconSize: [16, 16] }),
      keyboard: false,
    })
      .bindTooltip(() => asText(text))
      .on("click", () => incidentId && go(`/dispatch/${incidentId}`)),
  );
  const layer = L.layerGroup(markers).addTo(map);
  const labels = marks.map(({ position, text }) => ({ at: point(position), text }));
  const eraseLabels = writeLabels(map, labels);
  return () => {
    eraseLabels();
    layer.remove();
  };
}

export function DispatchMap({ sheet }: { sheet: Sheet }) {
  const [map, setMap] = useState<L.Map>();
  const [offer, setOffer] = useState<{ address?: string; position: Position | null }>();
  const isMovedHere = useRef(false);
  const marks = useMarks(sheet);
  const { position, address } = sheet.facts.value;

  async function move(to: L.LatLng) {
    isMovedHere.current = true;
    const moving = movePin(sheet, positionAt(to));
    const { position } = sheet.facts.value;
    const address = await moving;
    if (address) setOffer({ address, position });
  }

  function showAll() {
    const places = [...marks, ...(position ? [{ position }] : [])].map((it) => point(it.position));
    const options: L.FitBoundsOptions = { padding: [36, 36], maxZoom: PIN_ZOOM, animate: false };
    if (places.length) map?.invalidateSize().fitBounds(L.latLngBounds(places), options);
  }

  useEffect(() => map && drawMarks(map, marks), [map, JSON.stringify(marks)]);
  useEffect(() => void (position || showAll()), [map, marks.length > 0]);

  useEffect(() => {
    if (!map) return;
    if (!position) {
      // Only the first pin is set by a click: a stray one must not send crews elsewhere.
      const set = ({ latlng }: L.LeafletMouseEvent) => move(latlng);
      map.on("click", set);
      return () => void map.off("click", set);
    }
    if (!isMovedHere.current) map.setView(point(position), PIN_ZOOM, { animate: false });
    isMovedHere.current = false;
    const icon = L.divIcon({ className: "dispatch-pin", iconSize: [28, 28], iconAnchor: [14, 34] });
    const pin = L.marker(point(position), {
      icon,
      draggable: true,
      keyboard: false,
      zIndexOffset: 1000,
    });
    pin.on("dragend", () => move(pin.getLatLng())).addTo(map);
    return () => void pin.remove();
  }, [map, position?.latitude, position?.longitude]);

  const offered = offer && isSame(offer.position, position) ? offer.address : undefined;
  return (
    <MapFigure label={t("map")} onMap={setMap} waterAround={position}>
      <span class="spread">
        <small>{position ? coordinates(position) : t("pin.none")}</small>
        <span class="row actions">
          <button type="button" class="small" onClick={() => map && move(map.getCenter())}>
            {t("pin.toMiddle")}
          </button>
          <button type="button" class="small" onClick={showAll}>
            {t("map.all")}
          </button>
        </span>
      </span>
      {offered && offered !== address && (
        <p class="notice warning" role="status">
          {t("pin.isAt", { address: offered })}
          <button type="button" class="small" onClick={() => takeSuggestion(sheet, offered)}>
            {t("pin.take")}
          </button>
        </p>
      )}
    </MapFigure>
  );
}
