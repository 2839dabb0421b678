import type { Position } from "@shared/api/types";
import { baseMap } from "@shared/map/baseMap";
import { point } from "@shared/map/geometry";
import { me } from "@shared/session";
import * as L from "leaflet";
import { useEffect, useRef } from "preact/hooks";
import { t } from "../text";

const LEAST_SPAN_METRES = 200;

interface Props {
  position: Position;
  accuracy: number | null;
}

function draw(element: HTMLElement, { position, accuracy }: Props): () => void {
  const centre = point(position);
  const map = baseMap(element, me().map.tiles);
  map.fitBounds(centre.toBounds(Math.max(2.5 * (accuracy ?? 0), LEAST_SPAN_METRES)));
  if (accuracy) {
    L.circle(centre, { radius: accuracy, className: "map-accuracy", interactive: false }).addTo(
      map,
    );
  }
  const icon = L.divIcon({ className: "map-incident", iconSize: [14, 14] });
  L.marker(centre, { icon, interactive: false, keyboard: false }).addTo(map);
  return () => map.remove();
}

/** Where a caller's phone is, within a circle as wide as the phone's own doubt. */
export function CallerMap(props: Props) {
  const canvas = useRef<HTMLDivElement>(null);
  const { tiles, attribution } = me().map;
  useEffect(
    () => (canvas.current ? draw(canvas.current, props) : undefined),
    [JSON.stringify(props)],
  );
  return (
    <figure class="map">
      <div ref={canvas} class="map-canvas" />
      <figcaption>
        <strong>
          {props.accuracy
            ? t("reading.within", { metres: Math.ceil(props.accuracy) })
            : t("reading.noAccuracy")}
        </strong>
        <small class="muted">{tiles ? attribution : t("map.noTiles")}</small>
      </figcaption>
    </figure>
  );
}
