import { api, unwrap } from "@shared/api/client";
import type { Language } from "@shared/api/types";
import { Form } from "@shared/forms/Form";
import { Select, TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { account, me } from "@shared/session";
import { LANGUAGE_NAMES } from "@shared/text/language";
import { Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { BecomeCentre } from "./centre/BecomeCentre";
import { isCentre } from "./desk/state";
import { t } from "./text";
import { timeZoneOptions } from "./ui/timeZones";

export function Organisation() {
  const { name, time_zone, language } = me().organisation;
  const [isSaved, setSaved] = useState(false);

  async function save(values: Values) {
    setSaved(false);
    const body = {
      name: values.text("name"),
      time_zone: values.text("time_zone"),
      language: values.text("language") as Language,
    };
    const organisation = await unwrap(api.PUT("/v1/organisation", { body }));
    account.amend((known) => ({ ...known, organisation }));
    setSaved(true);
  }

  return (
    <>
      {" "}
      <div class="card stack narrow">
        <Form submit={t("save")} onSubmit={save}>
          <TextField name="name" label={t("name")} initial={name} required />
          <Select
            name="time_zone"
            label={t("organisation.timeZone")}
            initial={time_zone}
            options={timeZoneOptions(time_zone)}
          />
          <Select
            name="language"
            label={t("organisation.language")}
            hint={t("organisation.language.hint")}
            initial={language}
            options={Object.entries(LANGUAGE_NAMES).map(([value, label]) => ({ value, label }))}
          />
        </Form>
        {isSaved && <Notice tone="good">{t("saved")}</Notice>}
      </div>
      {!isCentre.value && <BecomeCentre />}
    </>
  );
}
