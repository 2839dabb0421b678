import type { Callout, Choice } from "@shared/api/types";
import { hasRefused } from "@shared/callout/Details";
import { answerWord } from "@shared/callout/Standing";
import { UnreadButton } from "@shared/incident/Channel";
import { explain } from "@shared/text";
import { Notice } from "@shared/ui/Notice";
import { SharingNotice } from "../position/SharingControls";
import { ringingIds, silence } from "../sound/ringing";
import { t } from "../text";
import { NextState } from "../vehicles/NextState";
import { ReportNotices } from "../vehicles/ReportNotices";
import { awaitsMyAnswer } from "./board";
import { isSettling } from "./front";
import { answer, openedIds, outbox } from "./outbox";

/** Fixed to the foot of the screen, so that nothing arriving above can move it under a thumb. */
export function AnswerBar({ callout }: { callout: Callout }) {
  const { id, me } = callout;
  const button = (choice: Choice) => (
    <button
      type="button"
      class={choice}
      aria-pressed={me.answer === choice}
      disabled={isSettling.value}
      onClick={() => answer(id, choice)}
    >
      {answerWord(choice, callout.is_pre_alert)}
    </button>
  );
  return (
    <section class="answer-bar" aria-label={t("alarm.yourAnswer")}>
      {/* Word of earlier states waits until this callout has its answer. */}
      {!awaitsMyAnswer(callout) && <ReportNotices />}
      <SharingNotice />
      <NextState callout={callout} />
      <div class="spread">
        <AnswerState callout={callout} />
        {!awaitsMyAnswer(callout) && !callout.is_test && (
          <UnreadButton incidentId={callout.incident_id} />
        )}
        {ringingIds.value.includes(id) && (
          <button type="button" disabled={isSettling.value} onClick={() => silence(id)}>
            {t("sound.silence")}
          </button>
        )}
      </div>
      {me.may_answer && (
        <div class={`choices ${callout.is_pre_alert ? "pre-alert" : ""}`}>
          {button("accepted")}
          {button("declined")}
        </div>
      )}
    </section>
  );
}

function AnswerState({ callout }: { callout: Callout }) {
  const unsent = outbox.value[callout.id];
  if (!unsent) return <p role="status">{describePart(callout)}</p>;
  const values = { answer: answerWord(unsent.choice, callout.is_pre_alert) };
  if (!unsent.problem) return <p role="status">{t("alarm.sending", values)}</p>;
  return (
    <Notice tone="danger">
      <strong>{t("alarm.notSent", values)}</strong>
      {unsent.problem.isWorthRetrying ? t("alarm.retrying") : explain(unsent.problem)}
    </Notice>
  );
}

function questionOf({ is_test, is_pre_alert, me }: Callout) {
  if (is_test) return "test.question";
  if (me.accepts_by_opening) return "standby.question";
  if (me.is_asked) return "reserve.question";
  return is_pre_alert ? "preAlert.question" : "alarm.question";
}

function describePart(callout: Callout): string {
  const { answer, may_answer } = callout.me;
  if (answer === "accepted" && hasRefused(callout)) {
    return t("alarm.unitRefused", { callsign: callout.callsign });
  }
  if (answer === "accepted" && openedIds.value.includes(callout.id)) {
    return t("standby.accepted", { answer: answerWord("declined", callout.is_pre_alert) });
  }
  if (answer === "accepted" || answer === "declined") {
    if (callout.is_test) return t("test.answered");
    return t(callout.is_pre_alert ? `preAlert.answered.${answer}` : `alarm.${answer}`);
  }
  if (!awaitsMyAnswer(callout)) return t(may_answer ? "alarm.offDuty" : "alarm.otherCrew");
  const isRinging = ringingIds.value.includes(callout.id);
  return t(isRinging ? questionOf(callout) : "alarm.silenced", { callsign: callout.callsign });
}
