import { Radios, Tick } from "@shared/forms/choices";
import { Form, type Submit } from "@shared/forms/Form";
import { Select, TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { go } from "@shared/route";
import { Notice } from "@shared/ui/Notice";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { namedOptions } from "../data";
import { AmountField, WorkFields, workIn } from "./fields";
import { amountIn, changeSettings, type Settings, WITHOUT_END } from "./settings";
import { t } from "./text";

const ASSIGNMENTS = ["automatic", "picked", "outside"] as const;
const CALLS = ["automatic", "on_request", "ask_system"] as const;
const WAITS = ["none", "limited", "endless"] as const;
const TIMES = ["offer_seconds", "wrap_up_seconds", "overflow_seconds"] as const;
const TARGET = ["target_percent", "target_seconds"] as const;
const KEEPING = ["profile_kept_hours", "route_kept_minutes", "recordings_kept_days"] as const;
const NO_POOL = "none";
const USUAL_WAIT_SECONDS = 30;

interface Props {
  settings: Settings;
  /** The interpreting centres. */
  pools: { id: string; name: string }[];
}

function waitIn(values: Values): number {
  const wait = values.text("wait");
  if (wait === "limited") return amountIn(values, "interpreter_wait_seconds");
  return wait === "none" ? 0 : WITHOUT_END;
}

function settingsIn(values: Values): Partial<Settings> {
  const pool = values.text("interpreting_centre_id");
  return {
    ...workIn(values),
    ...Object.fromEntries(
      [...TIMES, ...TARGET, ...KEEPING].map((name) => [name, amountIn(values, name)]),
    ),
    takes_sms: values.isTicked("takes_sms"),
    forces_relay: values.isTicked("forces_relay"),
    emergency_number: values.text("emergency_number").replaceAll(/\s/g, ""),
    assignment: values.text("assignment") as Settings["assignment"],
    interpreting_centre_id: pool === NO_POOL ? null : pool,
    interpreter_call: values.text("interpreter_call") as Settings["interpreter_call"],
    interpreter_wait_seconds: waitIn(values),
  };
}

export function SettingsForm({ settings, pools }: Props) {
  const [isSaved, setSaved] = useState(false);
  const save: Submit = async (values) => {
    setSaved(false);
    const given = settingsIn(values);
    await changeSettings(() => given);
    // With both off this page is gone.
    if (given.takes_demands || given.interprets) setSaved(true);
    else go("/");
  };
  const amounts = (names: typeof TIMES | typeof TARGET | typeof KEEPING) => (
    <div class="pair">
      {names.map((name) => (
        <AmountField key={name} name={name} initial={settings[name]} />
      ))}
    </div>
  );
  return (
    <div class="stack" onInput={() => setSaved(false)}>
      <Form submit={t("save")} onSubmit={save}>
        <Part title={t("part.work")}>
          <WorkFields initial={settings} />
          <Tick
            name="takes_sms"
            label={t("takes_sms")}
            hint={t("takes_sms.hint")}
            initial={settings.takes_sms}
          />
          <TextField
            name="emergency_number"
            label={t("emergency_number")}
            hint={t("emergency_number.hint")}
            initial={settings.emergency_number}
            inputMode="tel"
            required
          />
        </Part>
        <Part title={t("part.answering")}>
          <Radios
            name="assignment"
            label={t("assignment")}
            initial={settings.assignment}
            options={ASSIGNMENTS.map((value) => ({ value, label: t(`assignment.${value}`) }))}
          />
          {amounts(TIMES)}
          {amounts(TARGET)}
        </Part>
        <Part title={t("part.interpreting")}>
          <InterpretingFields settings={settings} pools={pools} />
        </Part>
        <Part title={t("part.keeping")}>
          {amounts(KEEPING)}
          <Tick
            name="forces_relay"
            label={t("forces_relay")}
            hint={t("forces_relay.hint")}
            initial={settings.forces_relay}
          />
        </Part>
      </Form>
      {isSaved && <Notice tone="good">{t("saved")}</Notice>}
    </div>
  );
}

function Part({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="card stack">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

function InterpretingFields({ settings, pools }: Props) {
  const { interpreter_wait_seconds: seconds, interpreting_centre_id: poolId } = settings;
  const [wait, setWait] = useState(seconds > 0 ? "limited" : seconds === 0 ? "none" : "endless");
  const isPoolGone = poolId && !pools.some(({ id }) => id === poolId);
  return (
    <>
      <Select
        name="interpreting_centre_id"
        label={t("pool")}
        hint={t(isPoolGone ? "pool.gone" : "pool.hint")}
        initial={isPoolGone ? NO_POOL : (poolId ?? NO_POOL)}
        options={[{ value: NO_POOL, label: t("pool.none") }, ...namedOptions(pools)]}
      />
      <Radios
        name="interpreter_call"
        label={t("interpreter_call")}
        initial={settings.interpreter_call}
        options={CALLS.map((value) => ({ value, label: t(`interpreter_call.${value}`) }))}
      />
      <Radios
        name="wait"
        label={t("wait")}
        initial={wait}
        onChange={setWait}
        options={WAITS.map((value) => ({ value, label: t(`wait.${value}`) }))}
      />
      {wait === "limited" && (
        <AmountField
          name="interpreter_wait_seconds"
          initial={seconds > 0 ? seconds : USUAL_WAIT_SECONDS}
        />
      )}
    </>
  );
}
