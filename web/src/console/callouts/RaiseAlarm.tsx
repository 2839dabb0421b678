import { api, unwrap } from "@shared/api/client";
import { Problem } from "@shared/api/problem";
import { Checklist } from "@shared/forms/Checklist";
import { Form, type Submit } from "@shared/forms/Form";
import { TextArea, TextField } from "@shared/forms/fields";
import { go } from "@shared/route";
import { Loaded } from "@shared/ui/Loaded";
import { Empty, Notice } from "@shared/ui/Notice";
import { useState } from "preact/hooks";
import { byId, useRoster } from "../data";
import { t } from "../text";
import { PositionFields, positionIn } from "../ui/PositionFields";

export function RaiseAlarm() {
  const roster = useRoster("stations", "units");
  const [isDelayed, setDelayed] = useState(false);

  const raise: Submit = async (values, header) => {
    const body = {
      callsigns: values.list("callsigns"),
      summary: values.text("summary"),
      address: values.text("address"),
      hazards: values.text("hazards"),
      notes: values.text("notes"),
      ...positionIn(values),
    };
    if (body.callsigns.length === 0) throw Problem.ofField("callsigns", t("raise.needsUnit"));
    const [calloutId] = (await unwrap(api.POST("/v1/alarms", { body, params: { header } })))
      .callout_ids;
    if (calloutId) go(`/callouts/${calloutId}`);
    else setDelayed(true);
  };

  if (isDelayed) return <Notice tone="danger">{t("raise.delayed")}</Notice>;
  return (
    <Loaded resource={roster}>
      {({ stations, units }) => {
        if (units.length === 0) return <Empty>{t("needsUnit")}</Empty>;
        const stationsById = byId(stations);
        const options = units.map(({ callsign, type, station_id }) => ({
          value: callsign,
          label: callsign,
          hint: [type, stationsById.get(station_id)?.name].filter(Boolean).join(", "),
        }));
        return (
          <div class="card narrow">
            <Form submit={t("raise.submit")} isDangerous onSubmit={raise}>
              <Checklist name="callsigns" label={t("units")} options={options} />
              <TextField name="summary" label={t("raise.what")} required />
              <TextField name="address" label={t("raise.where")} />
              <PositionFields />
              <TextField name="hazards" label={t("callout.hazards")} />
              <TextArea name="notes" label={t("raise.notes")} />
            </Form>
          </div>
        );
      }}
    </Loaded>
  );
}
