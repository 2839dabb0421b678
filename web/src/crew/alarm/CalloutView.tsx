import { isOpen } from "@shared/api/callouts";
import type { Callout } from "@shared/api/types";
import { ConfirmButton, EndButtons, RecordAnswer } from "@shared/callout/Commands";
import { Details, hasRefused, stateOf, summaryOf } from "@shared/callout/Details";
import { Name, Standing } from "@shared/callout/Standing";
import { Strength, Troubles } from "@shared/callout/Strength";
import { Update } from "@shared/callout/Update";
import { Channel } from "@shared/incident/Channel";
import { LivePlace } from "@shared/incident/LivePlace";
import { attends } from "@shared/incident/model";
import { me } from "@shared/session";
import { clockTime, dateAndTime } from "@shared/text/time";
import { Tag } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { TestResults } from "../phone/TestResults";
import { SharingControls } from "../position/SharingControls";
import { stationOf } from "../stations";
import { t } from "../text";
import { DriveThere } from "../vehicles/Drive";
import { EquipmentUsed } from "../vehicles/EquipmentUsed";
import { ArrivalTime, isGathering } from "./ArrivalTime";
import { awaitsMyAnswer } from "./board";

function lookOf(callout: Callout): string {
  if (callout.is_test) return "test";
  if (hasRefused(callout)) return "refused";
  return callout.is_pre_alert && isOpen(callout) ? "pre-alert" : callout.state;
}

function progressOf(callout: Callout): string {
  const { unit_state } = callout;
  const isOut = isOpen(callout) && (unit_state === "en_route" || unit_state === "on_scene");
  return isOut ? t(`unitState.${unit_state}`) : stateOf(callout);
}

export function CalloutView({ callout }: { callout: Callout }) {
  const when = isOpen(callout) ? clockTime : dateAndTime;
  // An update changes the headline too, and must not be read out as a second alarm.
  const [firstSeen] = useState(callout.updated_at);
  const isAlert = isOpen(callout) && callout.updated_at === firstSeen;
  return (
    <article>
      <div class={`headline ${lookOf(callout)}`} role={isAlert ? "alert" : undefined}>
        {callout.is_test && (
          <p class="hold">
            <strong class="hold-title">{t("test")}</strong>
          </p>
        )}
        {callout.is_pre_alert && isOpen(callout) && (
          <p class="hold">
            <strong class="hold-title">{t("preAlert")}</strong> {t("preAlert.order")}
          </p>
        )}
        <p class="spread">
          <span>
            {callout.callsign} · {when(callout.raised_at)}
          </span>
          <span class="state">{progressOf(callout)}</span>
        </p>
        <h1>{summaryOf(callout)}</h1>
        <p class="address">{callout.details.address}</p>
        {callout.details.place && <p class="prose">{callout.details.place}</p>}
      </div>
      <Update callout={callout} />
      {callout.is_test ? <TestBriefing callout={callout} /> : <Briefing callout={callout} />}
    </article>
  );
}

/** There is nowhere to go, and no vehicle to report for. */
function TestBriefing({ callout }: { callout: Callout }) {
  return (
    <div class="screen stack">
      <TestResults callout={callout} />
      {callout.unit_id !== me().member.id && <Crew callout={callout} />}
      <EndButtons callout={callout} />
    </div>
  );
}

function Briefing({ callout }: { callout: Callout }) {
  return (
    <div class="screen columns">
      <div class="stack briefing">
        <ArrivalTime callout={callout} />
        <Details callout={callout} />
        <DriveThere callout={callout} />
        <Troubles callout={callout} />
        <Strength callout={callout} />
        {!awaitsMyAnswer(callout) && <ConfirmButton callout={callout} />}
        <Crew callout={callout} />
        {/* Out of the way of a thumb that is aiming for Coming or Silence. */}
        {awaitsMyAnswer(callout) && <ConfirmButton callout={callout} />}
        <div class="place">
          <LivePlace callout={callout} station={stationOf(callout)} />
        </div>
      </div>
      <div class="stack">
        <SharingControls callout={callout} />
        {attends(callout) && <Channel key={callout.incident_id} callout={callout} heading="h2" />}
        <EquipmentUsed callout={callout} />
        <EndButtons callout={callout} />
      </div>
    </div>
  );
}

function Crew({ callout }: { callout: Callout }) {
  const [isRecording, setRecording] = useState(false);
  const mayRecord = callout.me.may_command;
  return (
    <section class="card stack tight">
      <h2>{t("crew")}</h2>
      <ul class="people">
        {[...callout.crew, ...callout.off_duty].map((member) => {
          const alarmed = callout.crew.find(({ id }) => id === member.id);
          return (
            <li key={member.id}>
              <Name person={member} />
              {alarmed?.arrives_at && isGathering(callout) && (
                <span class="arrives">
                  {t("arrival.at", { time: clockTime(alarmed.arrives_at) })}
                </span>
              )}
              {alarmed ? (
                <Standing member={alarmed} isPreAlert={callout.is_pre_alert} />
              ) : (
                <Tag>{t("offDuty")}</Tag>
              )}
              {mayRecord && isRecording && <RecordAnswer callout={callout} member={member} />}
            </li>
          );
        })}
      </ul>
      {mayRecord && (
        <button
          type="button"
          aria-expanded={isRecording}
          onClick={() => setRecording(!isRecording)}
        >
          {t("command.record")}
        </button>
      )}
    </section>
  );
}
