import { api, unwrap } from "@shared/api/client";
import type { Station } from "@shared/api/types";
import { Form, type Submit } from "@shared/forms/Form";
import { TextField } from "@shared/forms/fields";
import { PositionFields, positionIn } from "../ui/PositionFields";
import { t } from "./text";

export const atStation = ({ id }: Station) => ({ params: { path: { station_id: id } } });

export function StationForm({ station, onDone }: { station?: Station; onDone: () => void }) {
  const save: Submit = async (values, header) => {
    const body = {
      name: values.text("name"),
      address: values.text("address"),
      turnout_minutes: values.number("turnout_minutes") ?? null,
      ...positionIn(values),
    };
    await unwrap(
      station
        ? api.PUT("/v1/stations/{station_id}", { ...atStation(station), body })
        : api.POST("/v1/stations", { params: { header }, body }),
    );
    onDone();
  };
  return (
    <Form submit={t("save")} onSubmit={save} onCancel={onDone}>
      <TextField name="name" label={t("name")} initial={station?.name} required />
      <TextField name="address" label={t("address")} initial={station?.address} />
      <PositionFields initial={station?.position} />
      <TextField
        name="turnout_minutes"
        label={t("station.turnout")}
        hint={t("station.turnout.hint")}
        initial={station?.turnout_minutes}
      />
    </Form>
  );
}
