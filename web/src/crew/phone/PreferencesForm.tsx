import { api, unwrap } from "@shared/api/client";
import { Tick } from "@shared/forms/choices";
import { Form } from "@shared/forms/Form";
import { type FieldProps, Select, TextField, useField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { Loaded } from "@shared/ui/Loaded";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { hoursAndMinutes, preferences } from "./preferences";
import { t } from "./text";

const VOLUMES = [1, 0.7, 0.4, 0.2];

/** A volume that was set elsewhere stays on offer, so that saving does not change it. */
const volumeOptions = (current: number) =>
  [...new Set([...VOLUMES, current])]
    .sort((a, b) => b - a)
    .map((volume) => ({ value: String(volume), label: `${Math.round(volume * 100)} %` }));

export function PreferencesForm() {
  const [isSaved, setSaved] = useState(false);
  async function save(values: Values) {
    setSaved(false);
    const body = {
      is_reserve: values.isTicked("is_reserve"),
      email: values.text("email").trim() || null,
      night_volume: values.number("night_volume"),
      night_from: values.text("night_from"),
      night_until: values.text("night_until"),
    };
    const saved = await unwrap(api.PUT("/v1/me/preferences", { body }));
    preferences.amend(() => saved);
    setSaved(true);
  }
  return (
    <section class="card stack tight preferences" onInput={() => setSaved(false)}>
      <h2>{t("preferences")}</h2>
      <Loaded resource={preferences}>
        {({ is_reserve, email, night_volume = 1, night_from, night_until }) => (
          <Form submit={t("preferences.save")} onSubmit={save}>
            <Tick
              name="is_reserve"
              label={t("reserve")}
              hint={t("reserve.hint")}
              initial={is_reserve}
            />
            <TextField
              name="email"
              label={t("email")}
              hint={t("email.hint")}
              autocomplete="email"
              initial={email}
            />
            <Select
              name="night_volume"
              label={t("night.volume")}
              hint={t("night.hint")}
              options={volumeOptions(night_volume)}
              initial={String(night_volume)}
            />
            <div class="night-hours">
              <Clock name="night_from" label={t("night.from")} initial={night_from} />
              <Clock name="night_until" label={t("night.until")} initial={night_until} />
            </div>
          </Form>
        )}
      </Loaded>
      {isSaved && <Notice tone="good">{t("preferences.saved")}</Notice>}
    </section>
  );
}

function Clock({ initial, ...field }: FieldProps & { initial?: string }) {
  const { frame, control, notes } = useField({ ...field, required: true });
  const [defaultValue] = useState(hoursAndMinutes(initial));
  return (
    <div {...frame}>
      <label for={control.id}>{field.label}</label>
      <input {...control} type="time" defaultValue={defaultValue} />
      {notes}
    </div>
  );
}
