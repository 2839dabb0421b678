import { Name } from "@shared/callout/Standing";
import { t as placeWords } from "@shared/surroundings/text";
import { clockTime } from "@shared/text/time";
import { serverNow, stopwatch } from "../console/desk/clock";
import type { Alarm, Board, Unit } from "./board";
import { Fitted } from "./Fitted";
import { t } from "./text";
import { Whereabouts } from "./Whereabouts";

function Since({ at }: { at: string }) {
  return (
    <span role="timer" aria-label={t("screen.since")}>
      {stopwatch(serverNow.value - Date.parse(at))}
    </span>
  );
}

function Arrival({ at }: { at: string }) {
  const minutes = Math.ceil((Date.parse(at) - serverNow.value) / 60_000);
  return (
    <time dateTime={at}>{minutes > 0 ? t("screen.minutes", { minutes }) : clockTime(at)}</time>
  );
}

function kindOf({ is_test, is_pre_alert }: Alarm) {
  if (is_test) return "test";
  return is_pre_alert ? "preAlert" : "alarm";
}

export function AlarmView(props: { alarm: Alarm; board: Board; hasMap: boolean }) {
  const { alarm } = props;
  const { raised_at, updated_at, units } = alarm;
  const kind = kindOf(alarm);
  return (
    <article class={`alarm of-${kind}`}>
      <div class="band">
        <strong role="alert">{t(`screen.${kind}`)}</strong>
        <small>
          {clockTime(raised_at)}
          {updated_at && ` · ${t("callout.updated", { time: clockTime(updated_at) })}`}
        </small>
        <Since at={raised_at} />
      </div>
      <Fitted name="what">
        <What alarm={alarm} />
      </Fitted>
      <Fitted name="who">
        {units.map((unit) => (
          <Crew key={unit.callsign} unit={unit} alarm={alarm} />
        ))}
      </Fitted>
      {!alarm.is_test && <Whereabouts {...props} />}
    </article>
  );
}

function What({ alarm }: { alarm: Alarm }) {
  const { summary, address, place, surroundings } = alarm;
  const noted = (kind: string, own: string) =>
    [own, ...(surroundings?.notes.filter((it) => it.kind === kind).map((it) => it.text) ?? [])]
      .filter(Boolean)
      .join(" · ");
  const [hazards, access] = [noted("hazard", alarm.hazards), noted("access", alarm.access)];
  return (
    <>
      <h2>{summary || t("callout.noSummary")}</h2>
      {address && <p class="address">{address}</p>}
      {place && <p>{place}</p>}
      {hazards && (
        <p class="hazards">
          {t("callout.hazards")}: <strong>{hazards}</strong>
        </p>
      )}
      {access && (
        <p>
          {t("callout.access")}: <strong>{access}</strong>
        </p>
      )}
      {alarm.is_uncertain && <p class="doubt">⚠ {t("screen.uncertain")}</p>}
      {!surroundings && <p class="doubt">⚠ {placeWords("notes.failed")}</p>}
    </>
  );
}

function Crew({ unit, alarm }: { unit: Unit; alarm: Alarm }) {
  const { callsign, coming, minimum_crew, shortfall, unit_state } = unit;
  const counts = { coming: coming.length, needed: minimum_crew.people };
  const lack = t(shortfall.drivers ? "crew.shortWithDrivers" : "crew.short", shortfall);
  const isGathering = unit_state === "notified" || unit_state === "accepted";
  return (
    <section class="crew">
      <div class="spread">
        <h3>{callsign}</h3>
        <span>{t(alarm.is_pre_alert ? "preAlert.strength" : "crew.strength", counts)}</span>
      </div>
      {!isGathering && <p class={`standing ${unit_state}`}>{t(`unitState.${unit_state}`)}</p>}
      {isGathering && !alarm.is_test && (
        <p class={`standing ${shortfall.people ? "short" : "met"}`}>
          {shortfall.people ? lack : `✓ ${t("crew.complete")}`}
        </p>
      )}
      {coming.length === 0 && <p class="muted">{t("screen.nobodyComing")}</p>}
      <ul>
        {coming.map((person, at) => (
          <li key={at}>
            <Name person={person} />
            {person.arrives_at && <Arrival at={person.arrives_at} />}
          </li>
        ))}
      </ul>
    </section>
  );
}
