import type { Position } from "@shared/api/types";
import { TextField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { t } from "../text";

export const positionIn = (values: Values) => ({
  latitude: values.number("latitude"),
  longitude: values.number("longitude"),
});

export function PositionFields({ initial }: { initial?: Position | null }) {
  return (
    <div class="pair">
      <TextField
        name="latitude"
        label={t("latitude")}
        hint={t("degrees", { example: "59.3012" })}
        initial={initial?.latitude}
      />
      <TextField
        name="longitude"
        label={t("longitude")}
        hint={t("degrees", { example: "24.6683" })}
        initial={initial?.longitude}
      />
    </div>
  );
}
