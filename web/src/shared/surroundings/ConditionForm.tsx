import { useState } from "preact/hooks";
import { api, unwrap } from "../api/client";
import { Form } from "../forms/Form";
import { TextField } from "../forms/fields";
import type { Values } from "../forms/values";
import { changed } from "../live/changes";
import { atWater, type WaterSource } from "./model";
import { t } from "./text";

export const markLabel = (isWorking: boolean) =>
  t(isWorking ? "water.markBroken" : "water.markWorking");

export function ConditionForm({ source, onDone }: { source: WaterSource; onDone: () => void }) {
  // Another member's report must not turn this form into its opposite.
  const [wasWorking] = useState(source.is_working);
  async function save(values: Values) {
    const body = { is_working: !wasWorking, remark: values.text("remark") };
    await unwrap(api.PUT("/v1/water/{water_id}/condition", { ...atWater(source), body }));
    changed("roster");
    onDone();
  }
  return (
    <Form submit={markLabel(wasWorking)} onSubmit={save} onCancel={onDone}>
      <TextField name="remark" label={t("water.remark")} />
    </Form>
  );
}
