import { Problem } from "@shared/api/problem";
import type { Source, Station } from "@shared/api/types";
import { useField } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { useState } from "preact/hooks";
import { t } from "../text";

const KEYS = ["latitude", "longitude", "radius_km"] as const;
const USUAL_RADIUS_KM = 100;

type Typed = Partial<Record<(typeof KEYS)[number], string | number>>;

export function areaIn(values: Values) {
  const [latitude, longitude, radius_km] = KEYS.map((key) => values.number(`area.${key}`));
  if (latitude === undefined && longitude === undefined) return null;
  if (latitude === undefined || longitude === undefined) {
    throw Problem.ofField("area", t("source.area.needsBoth"));
  }
  return { latitude, longitude, radius_km };
}

interface Props {
  source?: Source;
  /** The default unit's. A new source's area follows it until something is typed. */
  station?: Station;
}

export function AreaFields({ source, station }: Props) {
  const label = t("source.area");
  const { frame, control, notes } = useField({ name: "area", label, hint: t("source.area.hint") });
  const [typed, setTyped] = useState<Typed | undefined>(source && (source.area ?? {}));
  const around = station?.position && { ...station.position, radius_km: USUAL_RADIUS_KM };
  const area: Typed = typed ?? around ?? {};
  const titles = {
    latitude: t("latitude"),
    longitude: t("longitude"),
    radius_km: t("source.radius"),
  };
  const isElsewhere = around?.latitude !== area.latitude || around?.longitude !== area.longitude;
  return (
    <fieldset {...frame} aria-describedby={control["aria-describedby"]}>
      <legend>{label}</legend>
      <div class="area">
        {KEYS.map((key) => (
          <label key={key}>
            {titles[key]}
            <input
              type="text"
              name={`area.${key}`}
              autocomplete="off"
              aria-invalid={control["aria-invalid"]}
              value={area[key] ?? ""}
              onInput={(event) => setTyped({ ...area, [key]: event.currentTarget.value })}
            />
          </label>
        ))}
      </div>
      {notes}
      {station && around && isElsewhere && (
        <button
          type="button"
          class="link"
          onClick={() => setTyped({ ...around, radius_km: area.radius_km || around.radius_km })}
        >
          {t("source.area.useStation", { station: station.name })}
        </button>
      )}
    </fieldset>
  );
}
