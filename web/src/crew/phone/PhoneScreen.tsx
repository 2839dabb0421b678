import { fetchCallout } from "@shared/api/callouts";
import { api, unwrap } from "@shared/api/client";
import { useResource } from "@shared/live/resource";
import { me } from "@shared/session";
import { stored } from "@shared/storage";
import { OwnTelegram } from "@shared/telegram/OwnTelegram";
import { explain } from "@shared/text";
import { Loaded } from "@shared/ui/Loaded";
import { Notice, type Tone } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import { useState } from "preact/hooks";
import { SoundTest } from "../sound/SoundControls";
import { PreferencesForm } from "./PreferencesForm";
import { pushProblem, pushState, turnOff, turnOn } from "./push";
import { TestResults } from "./TestResults";
import { t } from "./text";

const TONES: Partial<Record<typeof pushState.value, Tone>> = {
  on: "good",
  starting: "plain",
  refused: "danger",
  failed: "danger",
};

const lastTest = stored<{ memberId: string; id: string } | null>("lastTest", null);

export function PhoneScreen() {
  return (
    <div class="screen stack">
      <h1>{t("phone")}</h1>
      <ReachProblems />
      <WhileClosed />
      <OwnTest />
      <section class="card stack tight">
        <h2>{t("silent")}</h2>
        <p>
          <strong>{t("silent.limit")}</strong>
        </p>
        <p>{t("silent.advice")}</p>
      </section>
      <SoundTest />
      <PreferencesForm />
      <OwnTelegram />
    </div>
  );
}

function ReachProblems() {
  const reach = useResource(
    () => unwrap(api.GET("/v1/me/reachability")),
    ["roster"],
    pushState.value,
  );
  if (!reach.data.value && !reach.problem.value) return null;
  return (
    <Loaded resource={reach}>
      {({ problems }) =>
        problems.map((problem) => (
          <Notice key={problem} tone={problem === "unreachable" ? "danger" : "warning"}>
            {t(`own.${problem}`)}
          </Notice>
        ))
      }
    </Loaded>
  );
}

function WhileClosed() {
  const state = pushState.value;
  const problem = state === "failed" && pushProblem.value;
  return (
    <section class="card stack tight">
      <h2>{t("push")}</h2>
      <Notice tone={TONES[state] ?? "warning"}>
        {t(`push.${state}`)} {problem && explain(problem)}
      </Notice>
      {(state === "off" || state === "failed") && (
        <button type="button" class="primary" onClick={turnOn}>
          {t("push.turnOn")}
        </button>
      )}
      {state === "on" && (
        <button type="button" onClick={turnOff}>
          {t("push.turnOff")}
        </button>
      )}
    </section>
  );
}

function OwnTest() {
  const { run, failure } = useAction("callout");
  const [isStarting, setStarting] = useState(false);
  const memberId = me().member.id;
  async function start() {
    if (isStarting) return;
    setStarting(true);
    await run(async () => {
      lastTest.value = { memberId, id: (await unwrap(api.POST("/v1/me/test-alarms"))).id };
    });
    setStarting(false);
  }
  return (
    <section class="card stack tight">
      <h2>{t("ownTest")}</h2>
      <p>{t("ownTest.effect")}</p>
      <button type="button" aria-disabled={isStarting} onClick={start}>
        {t("ownTest.start")}
      </button>
      {failure}
      {lastTest.value?.memberId === memberId && <LastTest id={lastTest.value.id} />}
    </section>
  );
}

function LastTest({ id }: { id: string }) {
  const test = useResource(() => fetchCallout(id), ["callout"], id);
  if (test.problem.value?.code === "not_found") return null;
  return <Loaded resource={test}>{(callout) => <TestResults callout={callout} />}</Loaded>;
}
