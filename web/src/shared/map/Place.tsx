import type * as L from "leaflet";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Callout, Station } from "../api/types";
import { me } from "../session";
import { NearestWater } from "../surroundings/NearestWater";
import { CalloutNotes } from "../surroundings/PlaceNotes";
import { WaterLayer } from "../surroundings/WaterLayer";
import { t } from "../text";
import { language } from "../text/language";
import { drawMap, type Scene } from "./drawMap";
import { coordinates, direction, distance } from "./geometry";

interface Props {
  callout: Callout;
  station?: Station;
  /** A map to show instead of the plain one. */
  figure?: ComponentChildren;
  /** Shown right under the map. */
  children?: ComponentChildren;
}

/** Where the incident is: its notes, the map, the same in words, the way there and its water. */
export function Place({ callout, station, figure, children }: Props) {
  const { position, address } = callout.details;
  const destination = position ? coordinates(position) : address;
  const base = station?.position ? { name: station.name, position: station.position } : undefined;
  return (
    <section class="stack tight">
      <CalloutNotes callout={callout} />
      {figure ??
        (position ? (
          <IncidentMap incident={position} station={base} tiles={me().map.tiles} />
        ) : (
          <p class="muted">{t("map.noPosition")}</p>
        ))}
      {children}
      {destination && (
        <a
          class="button"
          target="_blank"
          rel="noreferrer"
          href={`https://www.google.com/maps/dir/?api=1&destination=${encodeURIComponent(destination)}`}
        >
          {t("map.navigate")}
        </a>
      )}
      {position && <NearestWater position={position} />}
    </section>
  );
}

function IncidentMap(scene: Scene) {
  const { incident, station, tiles } = scene;
  const canvas = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<L.Map>();
  // Each refetch brings equal positions in new objects, and must not undo the user's zoom.
  const sceneKey = JSON.stringify([scene, language.value]);
  useEffect(
    () => (canvas.current ? drawMap(canvas.current, scene, setMap) : undefined),
    [sceneKey],
  );
  return (
    <figure class="map">
      <div ref={canvas} class="map-canvas" />
      <span class="map-north" aria-hidden="true">
        ↑ {t("map.north")}
      </span>
      <figcaption>
        {station && (
          <strong>
            {t("map.fromStation", {
              distance: distance(station.position, incident, language.value),
              direction: t(`compass.${direction(station.position, incident)}`),
              station: station.name,
            })}
          </strong>
        )}
        <span>{coordinates(incident)}</span>
        <WaterLayer map={map} around={incident} />
        <small class="muted">{tiles ? me().map.attribution : t("map.noTiles")}</small>
      </figcaption>
    </figure>
  );
}
