import { api, unwrap } from "@shared/api/client";
import type { Station } from "@shared/api/types";
import { addDays, dayName, dayOf, daysFrom, shortDay } from "@shared/duty/localTime";
import { dutyLooks } from "@shared/duty/model";
import { Legend, Scale, Track } from "@shared/duty/Track";
import { useResource } from "@shared/live/resource";
import { go } from "@shared/route";
import { me } from "@shared/session";
import { Loaded } from "@shared/ui/Loaded";
import { Empty } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { useRoster } from "../data";
import { useFreshNoticeAfterwards } from "./GapNotice";
import { Gaps } from "./Gaps";
import { MemberRow } from "./MemberRow";
import { coverBars, useCalls } from "./model";
import { t } from "./text";
import "./roster.css";

export function Roster({ id }: { id?: string }) {
  useFreshNoticeAfterwards();
  const resource = useRoster("stations");
  const [week, setWeek] = useState(0);
  const first = addDays(dayOf(Date.now()), week * 7);
  return (
    <Loaded resource={resource}>
      {({ stations }) => {
        const station =
          stations.find((each) => each.id === id) ??
          stations.find((each) => me().member.station_ids.includes(each.id)) ??
          stations[0];
        if (!station) return <Empty>{t("roster.noStations")}</Empty>;
        return (
          <>
            <div class="spread">
              <StationPicker stations={stations} chosen={station} />
              <div class="row roster-week">
                <strong aria-live="polite">
                  {shortDay(first)} – {shortDay(addDays(first, 6))}
                </strong>
                {/* Plans keep only a week of their past. */}
                <button type="button" disabled={week < 0} onClick={() => setWeek(week - 1)}>
                  {t("roster.earlier")}
                </button>
                <button type="button" onClick={() => setWeek(0)}>
                  {t("roster.today")}
                </button>
                <button type="button" onClick={() => setWeek(week + 1)}>
                  {t("roster.later")}
                </button>
              </div>
            </div>
            <Week key={`${station.id} ${week}`} stationId={station.id} first={first} />
          </>
        );
      }}
    </Loaded>
  );
}

function StationPicker({ stations, chosen }: { stations: Station[]; chosen: Station }) {
  return (
    <label class="row roster-choice">
      {t("roster.station")}
      <select value={chosen.id} onChange={(event) => go(`/roster/${event.currentTarget.value}`)}>
        {stations.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

function Week({ stationId, first }: { stationId: string; first: string }) {
  const params = { path: { station_id: stationId }, query: { first_day: first } };
  const fetch = () => unwrap(api.GET("/v1/stations/{station_id}/roster", { params }));
  const roster = useResource(fetch, ["roster"], first, { restMs: 500 });
  const calls = useCalls().data.value ?? [];
  const [closeUp, setCloseUp] = useState<string>();
  const week = daysFrom(first);
  const days = closeUp ? daysFrom(closeUp, 1) : week;
  const dayButton = ({ day }: { day: string }) => (
    <button
      type="button"
      class="quiet"
      title={t("roster.closeUp")}
      aria-pressed={day === closeUp}
      onClick={() => setCloseUp(day === closeUp ? undefined : day)}
    >
      {dayName(day, { weekday: "short", day: "numeric" })}
    </button>
  );
  const hours = closeUp && <Scale days={days} />;
  return (
    <Loaded resource={roster}>
      {({ members, units, end }) => (
        <>
          <section class="card roster">
            <div class="roster-row roster-head">
              <h2>{t("roster.members")}</h2>
              <div>
                <Scale days={week} label={dayButton} />
                {hours}
              </div>
            </div>
            {!members.length && <Empty>{t("roster.noMembers")}</Empty>}
            <ul>
              {members
                .toSorted((a, b) => Number(b.is_driver) - Number(a.is_driver))
                .map((member) => (
                  <MemberRow key={member.id} member={member} stationId={stationId} days={days} />
                ))}
            </ul>
            <h2 class="roster-part">{t("roster.units")}</h2>
            {!units.length && <Empty>{t("roster.noUnits")}</Empty>}
            <ul>
              {units.map((unit) => (
                <li key={unit.id} class="roster-row">
                  <div class="roster-about">
                    <h3>{unit.callsign}</h3>
                    <p class="muted">
                      {t("needs", { people: unit.minimum_people, drivers: unit.minimum_drivers })}
                    </p>
                  </div>
                  <Track days={days} bars={coverBars(unit)} />
                  <Gaps unit={unit} calls={calls} horizon={end} />
                </li>
              ))}
            </ul>
          </section>
          <div class="spread">
            <Legend looks={{ ...dutyLooks(), gap: t("gap") }} />
            <p class="muted">{t("plan.zone", { zone: me().organisation.time_zone })}</p>
          </div>
        </>
      )}
    </Loaded>
  );
}
