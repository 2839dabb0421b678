import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import type { components } from "@shared/api/schema";
import { Form } from "@shared/forms/Form";
import { useField } from "@shared/forms/fields";
import { useResource } from "@shared/live/resource";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { stopwatch } from "../desk/clock";
import { Part } from "./Part";
import { t } from "./text";

type Ladder = components["schemas"]["Ladder"];

const STEPS = [
  { rung: "sms", least: 0, most: 120, usual: 10 },
  { rung: "voice", least: 5, most: 900, usual: 30 },
  { rung: "reserves", least: 5, most: 900, usual: 45 },
  { rung: "dispatcher", least: 5, most: 900, usual: 45 },
] as const;

type Step = (typeof STEPS)[number] & { isOn: boolean; seconds: string };

const fieldOf = ({ rung }: Pick<Step, "rung">) => `${rung}_after_seconds` as const;

const stepsOf = (ladder: Ladder): Step[] =>
  STEPS.map((step) => {
    const wait = ladder[fieldOf(step)];
    return { ...step, isOn: wait !== null, seconds: String(wait ?? step.usual) };
  });

function waitOf(step: Step): number | null {
  if (!step.isOn) return null;
  const { least, most } = step;
  const wait = /^\d+$/.test(step.seconds.trim()) ? Number(step.seconds) : -1;
  if (wait >= least && wait <= most) return wait;
  throw Problem.ofField(fieldOf(step), t("ladder.range", { least, most }));
}

export function LadderEditor() {
  const ladder = useResource(() => unwrap(api.GET("/v1/ladder")), []);
  return (
    <Part title={t("ladder")} about={t("ladder.about")}>
      <Loaded resource={ladder}>{(saved) => <Timeline saved={saved} />}</Loaded>
    </Part>
  );
}

function Timeline({ saved }: { saved: Ladder }) {
  const [steps, setSteps] = useState(() => stepsOf(saved));
  const [savedSteps, setSavedSteps] = useState<Step[]>();

  async function save() {
    const body = Object.fromEntries(steps.map((step) => [fieldOf(step), waitOf(step)]));
    await unwrap(api.PUT("/v1/ladder", { body }));
    setSavedSteps(steps);
  }

  const secondsUntil = (at: number) =>
    steps.slice(0, at + 1).reduce((sum, it) => sum + ((it.isOn && Number(it.seconds)) || 0), 0);
  return (
    <>
      <Form submit={t("ladder.save")} onSubmit={save}>
        <ol class="ladder">
          <li>
            <span class="moment">{stopwatch(0)}</span>
            <div>
              <strong>{t("ladder.push")}</strong>
              <p class="muted">{t("ladder.push.about")}</p>
            </div>
          </li>
          {steps.map((step, at) => (
            <StepRow
              key={step.rung}
              step={step}
              seconds={secondsUntil(at)}
              onChange={(change) => setSteps(steps.with(at, { ...step, ...change }))}
            />
          ))}
        </ol>
      </Form>
      {savedSteps === steps && <Notice tone="good">{t("saved")}</Notice>}
    </>
  );
}

interface RowProps {
  step: Step;
  /** Since the alarm, at the latest. */
  seconds: number;
  onChange: (change: Partial<Pick<Step, "isOn" | "seconds">>) => void;
}

function StepRow({ step, seconds, onChange }: RowProps) {
  const { rung, isOn } = step;
  const [name, title] = [t(`rung.${rung}`), <strong key={rung}>{t(`ladder.${rung}`)}</strong>];
  const hint = t(`ladder.${rung}.about`);
  const { frame, control, notes } = useField({ name: fieldOf(step), label: name, hint });
  return (
    <li class={isOn ? "" : "off"}>
      <span class="moment">{isOn ? stopwatch(seconds * 1000) : t("ladder.off")}</span>
      <div>
        {rung === "sms" ? (
          title
        ) : (
          <label class="choice">
            <input type="checkbox" checked={isOn} onChange={() => onChange({ isOn: !isOn })} />
            {title}
          </label>
        )}
        {notes}
      </div>
      {isOn && (
        <label {...frame} class="wait">
          <span class="unseen">{name}: </span>
          <input
            {...control}
            type="text"
            inputMode="numeric"
            value={step.seconds}
            onInput={(event) => onChange({ seconds: event.currentTarget.value })}
          />
          {t("ladder.wait")}
        </label>
      )}
    </li>
  );
}
