import { Name } from "@shared/callout/Standing";
import { together } from "@shared/live/changes";
import { connection } from "@shared/live/connection";
import { clockTime, clockWithSeconds, dateAndTime, fullDate } from "@shared/text/time";
import { ConnectionBadge } from "@shared/ui/ConnectionState";
import { useEffect } from "preact/hooks";
import { serverNow } from "../console/desk/clock";
import { AlarmView } from "./AlarmView";
import { type Board, board, watchBoard } from "./board";
import { Fitted } from "./Fitted";
import { t } from "./text";
import { keepUp } from "./upkeep";

const MOST_ALARMS = 6;

const instant = () => new Date(serverNow.value).toISOString();
const Clock = () => <time class="clock">{clockWithSeconds(instant())}</time>;
const Today = () => <p class="today">{fullDate(instant())}</p>;

export function Wall() {
  useEffect(() => together(watchBoard(), keepUp()), []);
  const shown = board.data.value;
  const isOffline = connection.value === "offline" || !!board.problem.value;
  const alarms = shown?.alarms ?? [];
  return (
    <main class="wall">
      <header>
        <h1>{shown?.station.name ?? t("loading")}</h1>
        {alarms.length > MOST_ALARMS && (
          <strong>{t("screen.more", { count: alarms.length - MOST_ALARMS })}</strong>
        )}
        {!isOffline && <ConnectionBadge />}
        {alarms.length > 0 && <Clock />}
      </header>
      {isOffline && (
        <p class="banner" role="alert">
          ⚠ {t("screen.offline")} {shown && t("screen.lastHeard", { time: dateAndTime(shown.now) })}
        </p>
      )}
      {shown && shown.stand_downs.length > 0 && <StandDowns board={shown} />}
      {shown && alarms.length === 0 && <Idle board={shown} isOffline={isOffline} />}
      {shown && alarms.length > 0 && (
        <div class="alarms" data-count={Math.min(alarms.length, MOST_ALARMS)}>
          {alarms.slice(0, MOST_ALARMS).map((alarm) => (
            <AlarmView key={alarm.id} alarm={alarm} board={shown} hasMap={alarms.length <= 2} />
          ))}
        </div>
      )}
    </main>
  );
}

function StandDowns({ board }: { board: Board }) {
  const told = board.stand_downs.map(({ callsign, summary, ended_at }) =>
    [t("screen.stoodDown", { callsign, time: clockTime(ended_at) }), summary]
      .filter(Boolean)
      .join(": "),
  );
  return (
    <p class="banner stood-down" role="status">
      ✕ {told.join(" · ")}
    </p>
  );
}

function Idle({ board: { on_duty }, isOffline }: { board: Board; isOffline: boolean }) {
  return (
    <div class="idle">
      <div>
        <Clock />
        <Today />
        {!isOffline && <p class="muted">{t("screen.quiet")}</p>}
      </div>
      <Fitted name="on-duty">
        <h2>{on_duty.length ? `${t("onDuty")}: ${on_duty.length}` : t("screen.nobodyOnDuty")}</h2>
        <ul>
          {on_duty.map((person, at) => (
            <li key={at}>
              <Name person={person} />
            </li>
          ))}
        </ul>
      </Fitted>
    </div>
  );
}
