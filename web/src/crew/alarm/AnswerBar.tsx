import type { Callout, Choice } from "@shared/api/types";
import { UnreadButton } from "@shared/incident/Channel";
import { explain } from "@shared/text";
import { Notice } from "@shared/ui/Notice";
import { SharingNotice } from "../position/SharingControls";
import { ringingIds, silence } from "../sound/ringing";
import { t } from "../text";
import { awaitsMyAnswer } from "./board";
import { isSettling } from "./front";
import { answer, outbox } from "./outbox";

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
      {t(`answer.${choice}`)}
    </button>
  );
  return (
    <section class="answer-bar" aria-label={t("alarm.yourAnswer")}>
      <SharingNotice />
      <div class="spread">
        <AnswerState callout={callout} />
        {!awaitsMyAnswer(callout) && <UnreadButton incidentId={callout.incident_id} />}
        {ringingIds.value.includes(id) && (
          <button type="button" disabled={isSettling.value} onClick={() => silence(id)}>
            {t("sound.silence")}
          </button>
        )}
      </div>
      {me.may_answer && (
        <div class="choices">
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
  const values = { answer: t(`answer.${unsent.choice}`) };
  if (!unsent.problem) return <p role="status">{t("alarm.sending", values)}</p>;
  return (
    <Notice tone="danger">
      <strong>{t("alarm.notSent", values)}</strong>
      {unsent.problem.isWorthRetrying ? t("alarm.retrying") : explain(unsent.problem)}
    </Notice>
  );
}

function describePart(callout: Callout): string {
  const { answer, may_answer } = callout.me;
  if (answer === "accepted" || answer === "declined") return t(`alarm.${answer}`);
  if (!awaitsMyAnswer(callout)) return t(may_answer ? "alarm.offDuty" : "alarm.otherCrew");
  const isRinging = ringingIds.value.includes(callout.id);
  return t(isRinging ? "alarm.question" : "alarm.silenced", { callsign: callout.callsign });
}
