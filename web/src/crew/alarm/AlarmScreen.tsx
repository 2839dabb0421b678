import type { Callout } from "@shared/api/types";
import { summaryOf } from "@shared/callout/Details";
import { answerWord } from "@shared/callout/Standing";
import { UnsentElsewhere } from "@shared/incident/Channel";
import { clockTime } from "@shared/text/time";
import { Loaded } from "@shared/ui/Loaded";
import { useLayoutEffect } from "preact/hooks";
import { t } from "../text";
import { AnswerBar } from "./AnswerBar";
import { awaitsMyAnswer, openCallouts, openListing } from "./board";
import { CalloutView } from "./CalloutView";
import { bringToFront, front, isSettling } from "./front";
import { outbox } from "./outbox";

export function AlarmScreen() {
  const callout = front.value;
  useLayoutEffect(() => void scrollTo(0, 0), [callout?.id]);
  if (!callout) return null;
  return (
    <Loaded resource={openListing}>
      {() => (
        <>
          {openCallouts.value.length > 1 && <CalloutTabs />}
          {/* The key gives each callout its own buttons, so a press cannot end on another's. */}
          <div key={callout.id} class={`front ${isSettling.value ? "settling" : ""}`}>
            <CalloutView callout={callout} />
            <UnsentElsewhere />
            <AnswerBar callout={callout} />
          </div>
        </>
      )}
    </Loaded>
  );
}

function myPartIn(callout: Callout): string {
  const { answer } = callout.me;
  if (outbox.value[callout.id]?.problem) return t("alarm.notSentShort");
  if (answer === "accepted" || answer === "declined")
    return answerWord(answer, callout.is_pre_alert);
  return t(answer ? "alarm.needsAnswer" : "alarm.watching");
}

/** Oldest first, so that a new callout takes a new place and not another's. */
function CalloutTabs() {
  const callouts = [...openCallouts.value].sort((a, b) => a.raised_at.localeCompare(b.raised_at));
  return (
    <nav class="callout-tabs" aria-label={t("openCallouts")}>
      {callouts.map((callout) => (
        <button
          key={callout.id}
          type="button"
          class={awaitsMyAnswer(callout) ? (callout.is_pre_alert ? "primary" : "danger") : ""}
          aria-current={callout.id === front.value?.id}
          onClick={() => bringToFront(callout.id)}
        >
          <strong>{callout.callsign}</strong>
          {callout.is_test && <strong>{t("test")}</strong>}
          {callout.is_pre_alert && <strong>{t("preAlert")}</strong>}
          <span>{summaryOf(callout)}</span>
          {callout.updated_at && (
            <span>{t("callout.updated", { time: clockTime(callout.updated_at) })}</span>
          )}
          <strong>{myPartIn(callout)}</strong>
        </button>
      ))}
    </nav>
  );
}
