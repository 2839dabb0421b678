import { Groups } from "../asking/TopicScreens";
import { Pictogram } from "../pictograms";
import { inFigures } from "../place/fix";
import { t } from "../text";
import { Button } from "../ui/controls";
import { EmergencyOffer } from "../ui/Emergency";
import { Guarded } from "../ui/Guarded";
import { Conversation } from "./Conversation";
import { type Call, dismiss, giveUp, stepOf } from "./call";
import { Notices } from "./Notices";
import { Progress } from "./Progress";

export function CallScreen({ call }: { call: Call }) {
  const { state, centre, interpreter, topic, scene } = call;
  const step = stepOf(call);
  const place = scene.words || (scene.position ? inFigures(scene.position) : t("call.noPlace"));
  return (
    <>
      <Progress step={step}>
        {step !== "ended" && <p>{t(`call.${step}.text`, { centre })}</p>}
      </Progress>
      <Notices notices={call.notices} />
      {call.is_direct ? (
        <div class="card warning stack tight">
          <p>{t("call.direct.noTalk")}</p>
          <EmergencyOffer topic={topic} />
        </div>
      ) : (
        <Conversation key={call.id} call={call} />
      )}
      {interpreter !== "none" && <p class="card">{t(`interpreter.${interpreter}`)}</p>}
      <p>{t(call.is_direct ? "call.direct.stay" : "call.stay")}</p>
      <div class="card summary">
        {topic && <Pictogram topic={topic} />}
        <div>
          {topic && <strong>{t(topic)}</strong>}
          <p>{t(`for.${call.for_whom}`)}</p>
          <p>{place}</p>
        </div>
      </div>
      <Guarded key={state} label="giveUp" question="giveUp.sure" action={giveUp} />
    </>
  );
}

/** The pictograms are here too, so that an ended demand never costs the next one a tap. */
export function EndedScreen({ call }: { call: Call }) {
  const { centre, outcome, topic } = call;
  const step = stepOf(call);
  const isDecision = step === "accepted" || step === "unhelped";
  return (
    <>
      <Progress step={step}>
        {isDecision && <p>{t(`call.${step}.text`, { centre })}</p>}
        {!isDecision && outcome && <p>{t(`outcome.${outcome}`)}</p>}
      </Progress>
      {step === "unhelped" && (
        <div class="card trouble">
          <EmergencyOffer topic={topic} />
        </div>
      )}
      <Notices notices={call.notices} />
      <Button onClick={() => dismiss(call)}>{t("close")}</Button>
      <h2>{t("again")}</h2>
      <Groups />
    </>
  );
}
