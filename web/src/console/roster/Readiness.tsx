import { api, unwrap } from "@shared/api/client";
import { type Day, dayName, dayOf, daysFrom } from "@shared/duty/localTime";
import type { VolunteerCall } from "@shared/duty/model";
import { Legend, Scale, Track } from "@shared/duty/Track";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { t as dispatchText } from "../dispatch/text";
import { Filtered } from "../ui/Filtered";
import { useFreshNoticeAfterwards } from "./GapNotice";
import { Gaps } from "./Gaps";
import { coverBars, type UnitReadiness, useCalls } from "./model";
import { ForAlarmCentres, WarningSetting } from "./settings";
import { t } from "./text";
import "./roster.css";

// It weighs every plan of every member.
const REST_MS = 2000;

const VIEWS = {
  all: () => true,
  stuck: (unit: UnitReadiness) => !unit.can_roll,
  gaps: (unit: UnitReadiness) => unit.gaps.length > 0,
};

type View = keyof typeof VIEWS;

export function Readiness() {
  useFreshNoticeAfterwards();
  const fetch = () => unwrap(api.GET("/v1/readiness"));
  const readiness = useResource(fetch, ["roster", "units", "callout"], "", { restMs: REST_MS });
  const calls = useCalls().data.value ?? [];
  const [view, setView] = useState<View>("all");
  return (
    <>
      <Loaded resource={readiness}>
        {({ start, end, units }) => (
          <Filtered
            rows={units.filter(VIEWS[view])}
            textOf={(unit) => `${unit.callsign} ${unit.station_name} ${unit.type}`}
            empty={t(`view.${units.length ? view : "all"}.none`)}
            action={
              <div class="row roster-views">
                {(Object.keys(VIEWS) as View[]).map((each) => (
                  <button
                    key={each}
                    type="button"
                    aria-pressed={each === view}
                    onClick={() => setView(each)}
                  >
                    {t(`view.${each}`, { count: units.filter(VIEWS[each]).length })}
                  </button>
                ))}
              </div>
            }
          >
            {(shown) => <Units units={shown} calls={calls} start={start} end={end} />}
          </Filtered>
        )}
      </Loaded>
      <div class="roster-settings">
        <WarningSetting />
        <ForAlarmCentres />
      </div>
    </>
  );
}

interface UnitsProps {
  units: UnitReadiness[];
  calls: VolunteerCall[];
  start: string;
  end: string;
}

function Units({ units, calls, start, end }: UnitsProps) {
  const [from, until] = [Date.parse(start), Date.parse(end)];
  const days = daysFrom(dayOf(from), 9).filter((day) => day.start < until);
  const name = ({ day }: Day) => dayName(day, { weekday: "short", day: "numeric" });
  return (
    <section class="card roster is-readiness">
      <div class="roster-row roster-head">
        <h2>{t("now")}</h2>
        <Scale days={days} label={name} />
      </div>
      <ul>
        {units.map((unit) => (
          <li key={unit.id} class="roster-row">
            <div class="roster-about">
              <div class="spread">
                <h3>{unit.callsign}</h3>
                <Tag tone={unit.can_roll ? "good" : "danger"}>
                  {unit.can_roll ? `✓ ${t("canRoll")}` : `✕ ${t("cannotRoll")}`}
                </Tag>
              </div>
              {!unit.can_roll && (
                <p>{unit.obstacles.map((each) => dispatchText(`obstacle.${each}`)).join(" · ")}</p>
              )}
              <p class="muted">
                {t("atHand", {
                  people: unit.people,
                  minimum: unit.minimum_people,
                  drivers: unit.drivers,
                })}
              </p>
              <a href={`#/roster/${unit.station_id}`}>
                {t("rosterOf", { station: unit.station_name })}
              </a>
            </div>
            <Track days={days} bars={coverBars(unit)} />
            <Gaps unit={unit} calls={calls} horizon={end} />
          </li>
        ))}
      </ul>
      <Legend looks={{ on: t("crewed"), gap: t("gap") }} />
    </section>
  );
}
