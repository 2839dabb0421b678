import { api, unwrap } from "@shared/api/client";
import type { Station } from "@shared/api/types";
import { coordinates } from "@shared/map/geometry";
import { hasRole, MANAGERS } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { type StationRoster, useRoster } from "../data";
import { HistoryButton } from "../history/History";
import { Filtered } from "../ui/Filtered";
import { ImportLink } from "../ui/ImportLink";
import { Opener, RemoveButton } from "../ui/Opener";
import { atStation, StationForm } from "./StationForm";
import { t } from "./text";
import { UnitForm } from "./UnitForm";
import { Units } from "./Units";

const unitsAt = (station: Station, roster: StationRoster) =>
  roster.units.filter((unit) => unit.station_id === station.id);

export function Stations() {
  const resource = useRoster("stations", "units", "members");
  const add = (
    <div class="row">
      <ImportLink kind="stations" />
      <Opener label={t("station.add")} look="primary">
        {(close) => <StationForm onDone={close} />}
      </Opener>
    </div>
  );
  return (
    <Loaded resource={resource}>
      {(roster) => (
        <Filtered
          rows={roster.stations}
          textOf={(station) =>
            [
              station.name,
              station.address,
              ...unitsAt(station, roster).map((unit) => unit.callsign),
            ].join(" ")
          }
          empty={t("station.none")}
          action={hasRole(MANAGERS) && add}
        >
          {(stations) =>
            stations.map((station) => (
              <StationCard key={station.id} station={station} roster={roster} />
            ))
          }
        </Filtered>
      )}
    </Loaded>
  );
}

function StationCard({ station, roster }: { station: Station; roster: StationRoster }) {
  const { id, name, address, position, turnout_minutes } = station;
  const members = roster.members.filter((member) => member.station_ids.includes(id));
  const facts = [
    t("station.members", { count: members.length }),
    turnout_minutes !== null && t("station.turnoutIs", { minutes: turnout_minutes }),
    address,
    position && coordinates(position),
  ];
  return (
    <section class="card stack tight">
      <div class="spread">
        <div>
          <h2>{name}</h2>
          <p class="muted">{facts.filter(Boolean).join(" · ")}</p>
        </div>
        {hasRole(MANAGERS) && (
          <div class="row actions">
            <Opener label={t("unit.add")} about={name}>
              {(close) => <UnitForm stationId={id} roster={roster} onDone={close} />}
            </Opener>
            <Opener label={t("edit")} about={name}>
              {(close) => <StationForm station={station} onDone={close} />}
            </Opener>
            <RemoveButton
              name={name}
              effect={t("station.remove")}
              remove={() => unwrap(api.DELETE("/v1/stations/{station_id}", atStation(station)))}
            />
            <HistoryButton id={id} name={name} />
          </div>
        )}
      </div>
      <Units units={unitsAt(station, roster)} members={members} roster={roster} />
    </section>
  );
}
