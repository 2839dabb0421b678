import { useState } from "preact/hooks";
import { moveCallout, recordAnswer } from "../api/callouts";
import type { Callout, Choice } from "../api/types";
import { changed } from "../live/changes";
import { t } from "../text";
import { Question } from "../ui/Dialog";
import { useAction } from "../ui/useAction";
import { summaryOf } from "./Details";
import { answerWord } from "./Standing";

export function ConfirmButton({ callout }: { callout: Callout }) {
  const { run, failure } = useAction("callout");
  if (!callout.me.may_confirm) return null;
  const isShort = callout.shortfall.people > 0;
  return (
    <>
      <button
        type="button"
        class={isShort ? "" : "primary"}
        onClick={() => run(() => moveCallout(callout.id, "confirm"))}
      >
        {t(isShort ? "command.confirmShort" : "command.confirm", { callsign: callout.callsign })}
      </button>
      {failure}
    </>
  );
}

/** These two ask first: a slip of the finger would send a crew home from a fire. */
export function EndButtons({ callout }: { callout: Callout }) {
  const [ending, setEnding] = useState<"close" | "cancel">();
  if (!callout.me.may_command) return null;
  return (
    <>
      <button type="button" onClick={() => setEnding("close")}>
        {t("command.close")}
      </button>
      <button type="button" onClick={() => setEnding("cancel")}>
        {t("command.cancel")}
      </button>
      {ending && (
        <Question
          title={`${callout.callsign}: ${summaryOf(callout)}`}
          yes={t(`command.${ending}`)}
          action={() => moveCallout(callout.id, ending).finally(() => changed("callout"))}
          onClose={() => setEnding(undefined)}
        >
          {t(`command.${ending}.effect`)}
        </Question>
      )}
    </>
  );
}

const CHOICES: Choice[] = ["accepted", "declined"];

interface RecordProps {
  callout: Callout;
  member: { id: string; name: string };
}

/** For an answer that a member gave by phone or in person. */
export function RecordAnswer({ callout, member }: RecordProps) {
  const { run, failure } = useAction("callout");
  const word = (choice: Choice) => answerWord(choice, callout.is_pre_alert);
  return (
    <div class="row record">
      {CHOICES.map((choice) => (
        <button
          key={choice}
          type="button"
          class="small"
          aria-label={t("command.recordFor", { name: member.name, answer: word(choice) })}
          onClick={() => run(() => recordAnswer(callout.id, member.id, choice))}
        >
          {word(choice)}
        </button>
      ))}
      {failure}
    </div>
  );
}
