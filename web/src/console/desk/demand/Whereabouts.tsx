import { asText, STREET_ZOOM } from "@shared/map/baseMap";
import { coordinates, direction, distance, point } from "@shared/map/geometry";
import { MapFigure } from "@shared/map/MapFigure";
import { language } from "@shared/text/language";
import { exactTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import * as L from "leaflet";
import { useEffect, useState } from "preact/hooks";
import { useAreas, useGround } from "../ground";
import type { Demand, DemandInFull, Fix } from "../model";
import { t } from "../text";
import { Elapsed } from "../timers";
import { joined } from "../words";

type Scene = Demand["scene"];

// A canvas cannot read the theme's colours.
const [SCENE_PAINT, PHONE_PAINT] = ["#e0452f", "#2f7de0"];
const SAME_PLACE_METRES = 15;

const within = (metres?: number | null) =>
  metres ? t("within", { metres: Math.ceil(metres) }) : "";

/** The emergency and the phone, which may be far apart and must never be taken for each other. */
export function Whereabouts({ full: { demand, trail } }: { full: DemandInFull }) {
  const { scene } = demand;
  const latest = trail.at(-1);
  return (
    <section class="stack tight">
      <h3>{t("raise.where")}</h3>
      <div class="whereabouts">
        <span class="map-scene" />
        <div>
          <strong class="prose">
            {t("scene")}:{" "}
            {joined([scene.words, demand.sector]) || (!scene.position && t("scene.unknown"))}
          </strong>
          <p class="muted">
            {scene.position
              ? joined([
                  t(`scene.${scene.how}`),
                  coordinates(scene.position),
                  within(scene.accuracy_metres),
                ])
              : t("scene.notOnMap")}
          </p>
        </div>
        <span class="map-phone" />
        <div>
          <strong>
            {t("phone")}: {latest ? bearingOf(latest, scene) : t("phone.unknown")}
          </strong>{" "}
          {latest?.is_from_network && <Tag>{t("phone.aml")}</Tag>}
          {latest && (
            <p class="muted">
              {joined([coordinates(latest.position), within(latest.accuracy_metres)])} ·{" "}
              {demand.state === "ended" ? (
                exactTime(latest.at)
              ) : (
                <>
                  {t("phone.age")} <Elapsed since={latest.at} />
                </>
              )}
            </p>
          )}
        </div>
      </div>
      {(scene.position || latest) && <SceneMap scene={scene} trail={trail} />}
    </section>
  );
}

function bearingOf({ position }: Fix, { position: scene }: Scene): string {
  if (!scene) return "";
  if (point(scene).distanceTo(point(position)) < SAME_PLACE_METRES) return t("phone.atScene");
  return t("phone.fromScene", {
    distance: distance(scene, position, language.value),
    direction: t(`compass.${direction(scene, position)}`),
  });
}

function mark(kind: "scene" | "phone", at: L.LatLng, accuracy?: number | null): L.Layer[] {
  const isScene = kind === "scene";
  const icon = L.divIcon({ className: `map-${kind}`, iconSize: isScene ? [22, 22] : [14, 14] });
  // One name above and one below, so that both show where the two coincide.
  const marker = L.marker(at, {
    icon,
    interactive: false,
    keyboard: false,
    zIndexOffset: isScene ? 0 : 500,
  }).bindTooltip(asText(t(kind)), {
    permanent: true,
    direction: isScene ? "top" : "bottom",
    offset: [0, isScene ? -10 : 10],
  });
  const style = {
    color: isScene ? SCENE_PAINT : PHONE_PAINT,
    weight: 1,
    fillOpacity: 0.12,
    interactive: false,
  };
  return accuracy ? [L.circle(at, { radius: accuracy, ...style }), marker] : [marker];
}

function SceneMap({ scene, trail }: { scene: Scene; trail: Fix[] }) {
  const [map, setMap] = useState<L.Map>();
  const latest = trail.at(-1);
  const ends = [scene, latest].flatMap((each) =>
    each?.position ? { at: point(each.position), metres: each.accuracy_metres } : [],
  );
  const path = trail.map(({ position }) => point(position));

  function frame() {
    const bounds = L.latLngBounds(path);
    for (const { at, metres } of ends) bounds.extend(at.toBounds(2 * (metres ?? 0)));
    map?.fitBounds(bounds, { padding: [45, 45], maxZoom: STREET_ZOOM + 1, animate: false });
  }

  useEffect(frame, [map]);
  useGround(
    map,
    useAreas(),
    ends.map(({ at }) => at),
  );
  useEffect(() => {
    if (!map) return;
    if (ends.some(({ at }) => !map.getBounds().contains(at))) frame();
    const layer = L.layerGroup([
      L.polyline(path, { color: PHONE_PAINT, weight: 3, dashArray: "2 7", interactive: false }),
      ...(scene.position ? mark("scene", point(scene.position), scene.accuracy_metres) : []),
      ...(latest ? mark("phone", point(latest.position), latest.accuracy_metres) : []),
    ]).addTo(map);
    return () => layer.remove();
  }, [map, JSON.stringify([scene, latest, trail.length, language.value])]);

  return (
    <MapFigure label={t("map.demand")} onMap={setMap} waterAround={scene.position}>
      {trail[0] && trail.length > 1 && (
        <small>{t("phone.trail", { time: exactTime(trail[0].at) })}</small>
      )}
    </MapFigure>
  );
}
