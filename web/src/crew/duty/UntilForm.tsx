import { api } from "@shared/api/client";
import { HOUR_MS, iso } from "@shared/duty/localTime";
import { instantIn, MomentField } from "@shared/duty/MomentField";
import { Radios } from "@shared/forms/choices";
import { Form, type Submit } from "@shared/forms/Form";
import { useState } from "preact/hooks";
import { adopt } from "./plan";
import { t } from "./text";

const LEVELS = ["off", "on", "standby"] as const;

type Level = (typeof LEVELS)[number];

export function UntilForm({ initial, onClose }: { initial: Level; onClose: () => void }) {
  const [suggested] = useState(() => Math.ceil(Date.now() / HOUR_MS + 1) * HOUR_MS);
  const options = LEVELS.map((value) => ({
    value,
    label: t(`duty.${value}`),
    hint: value === "standby" ? t("standby.explained") : undefined,
  }));
  const submit: Submit = async (values) => {
    const level = values.text("level") as Level;
    const until = iso(instantIn(values, "until", suggested));
    await adopt(api.PUT("/v1/me/duty-override", { body: { level, until } }));
    onClose();
  };
  return (
    <div class="card duty-other">
      <Form submit={t("while.set")} onSubmit={submit} onCancel={onClose}>
        <Radios name="level" label={t("while.fromNow")} options={options} initial={initial} />
        <MomentField name="until" label={t("plan.ends")} initial={suggested} />
      </Form>
    </div>
  );
}
