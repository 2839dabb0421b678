import { Problem } from "@shared/api/problem";
import { Radios } from "@shared/forms/choices";
import type { FieldProps, Option } from "@shared/forms/fields";
import type { Values } from "@shared/forms/values";
import { FilterBox, matches } from "@shared/ui/FilterBox";
import { useState } from "preact/hooks";
import type { Helper, UnitBrief } from "./model";
import { t } from "./text";
import "./incidents.css";

const FITS_WITHOUT_FILTER = 6;

function standingOf({ unit_state, is_pre_alert, went_unanswered }: UnitBrief): string {
  if (is_pre_alert && unit_state !== "refused") return t("preAlert");
  return t(
    went_unanswered && unit_state === "notified"
      ? "unitState.unanswered"
      : `unitState.${unit_state}`,
  );
}

export function UnitStates({ units }: { units: UnitBrief[] }) {
  if (units.length === 0) return null;
  return (
    <ul class="unit-states">
      {units.map((unit) => (
        <li key={unit.unit_id}>
          <strong>{unit.callsign}</strong>: {standingOf(unit)}
        </li>
      ))}
    </ul>
  );
}

export const helperOption = ({ id, name, service, answers_for_place }: Helper): Option => ({
  value: id,
  label: name,
  hint: t(`service.${service}`) + (answers_for_place ? ` · ${t("help.answersHere")}` : ""),
});

interface PickerProps extends FieldProps {
  options: Option[];
  initial?: string;
}

/** One of many, by name. The chosen one is never filtered out, so what is sent is what is seen. */
export function Picker({ options, ...field }: PickerProps) {
  const [filter, setFilter] = useState("");
  const [chosen, setChosen] = useState(field.initial);
  const shown = options.filter(
    ({ value, label, hint = "" }) => value === chosen || matches(`${label} ${hint}`, filter),
  );
  return (
    <div class="stack tight name-picker">
      {options.length > FITS_WITHOUT_FILTER && <FilterBox value={filter} onChange={setFilter} />}
      <Radios {...field} options={shown} onChange={setChosen} />
      {shown.length === 0 && <p class="muted">{t("picker.noMatch")}</p>}
    </div>
  );
}

export function picked(values: Values, name: string): string {
  if (!values.text(name)) throw Problem.ofField(name, t("picker.required"));
  return values.text(name);
}
