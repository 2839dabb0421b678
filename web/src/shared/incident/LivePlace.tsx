import "./incident.css";
import { useEffect, useState } from "preact/hooks";
import { isOpen } from "../api/callouts";
import { api, unwrap } from "../api/client";
import type { Callout, Position, Station } from "../api/types";
import { useResource } from "../live/resource";
import { coordinates, direction, distance } from "../map/geometry";
import { Place } from "../map/Place";
import { language } from "../text/language";
import { Loaded } from "../ui/Loaded";
import { Tag } from "../ui/Notice";
import { CrewMap } from "./CrewMap";
import { atIncident, attends, type CrewMapView } from "./model";
import { type Sighting, sightingsIn } from "./sightings";
import { t } from "./text";

const REST_MS = 1000;

interface Props {
  callout: Callout;
  station?: Station;
}

async function fetchMap(id: string) {
  const view = await unwrap(api.GET("/v1/incidents/{incident_id}/map", atIncident(id)));
  // Not performance.now(), which stands still while a phone sleeps.
  return { view, clockAhead: Date.parse(view.now) - Date.now() };
}

/** The incident's place, and while the callout lasts, where the crews are. */
export function LivePlace(props: Props) {
  return isOpen(props.callout) && attends(props.callout) ? (
    <WithCrews {...props} />
  ) : (
    <Place {...props} />
  );
}

function WithCrews({ callout, station }: Props) {
  const id = callout.incident_id;
  const crews = useResource(() => fetchMap(id), ["positions"], id, { id, restMs: REST_MS });
  const found = crews.data.value;
  const isWorthAMap = found && (found.view.members.length > 0 || found.view.units.length > 1);
  return (
    <Place
      callout={callout}
      station={station}
      figure={isWorthAMap ? <Crews {...found} /> : undefined}
    >
      <Loaded resource={crews}>
        {({ view }) => !view.members.length && <p class="muted">{t("nobodyShares")}</p>}
      </Loaded>
    </Place>
  );
}

function Crews({ view, clockAhead }: { view: CrewMapView; clockAhead: number }) {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick((count) => count + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  const sightings = sightingsIn(view, Date.now() + clockAhead);
  return (
    <CrewMap scene={view.scene} sightings={sightings}>
      <ul class="sightings" aria-label={t("whereCrewsAre")}>
        {sightings.map((each) => (
          <Line key={each.id} sighting={each} scene={view.scene} />
        ))}
      </ul>
      <span>
        {view.scene ? `${t("map.incident")}: ${coordinates(view.scene)}` : t("map.noPosition")}
      </span>
    </CrewMap>
  );
}

function whereIs(position: Position, scene: Position | null): string {
  if (!scene) return coordinates(position);
  return t("fromScene", {
    distance: distance(scene, position, language.value),
    direction: t(`compass.${direction(scene, position)}`),
  });
}

function Line({ sighting, scene }: { sighting: Sighting; scene: Position | null }) {
  const { kind, name, position, age, isStale, accuracy } = sighting;
  const where = position && whereIs(position, scene);
  return (
    <li>
      <span class="spread">
        <strong>{name}</strong>
        {age && (
          <Tag tone={isStale ? "warning" : "good"}>{isStale ? t("stale", { age }) : age}</Tag>
        )}
      </span>
      {kind === "station"
        ? t(where ? "unit.atStation" : "unit.unknown", { where: where ?? "" })
        : where}
      {accuracy ? ` (±${Math.round(accuracy)} m)` : ""}
    </li>
  );
}
