import { useState } from "preact/hooks";
import { t } from "../text";
import { FilterBox, matches } from "../ui/FilterBox";
import { type FieldProps, type Option, useField } from "./fields";

const FITS_WITHOUT_FILTER = 8;

interface Props extends FieldProps {
  options: Option[];
  initial?: string[];
}

/** Filtered-out options are hidden, not removed, so that their ticks are still sent. */
export function Checklist({ options, initial = [], ...field }: Props) {
  const { frame, control, notes } = useField(field);
  const [ticked, setTicked] = useState(initial);
  const [filter, setFilter] = useState("");
  const isLong = options.length > FITS_WITHOUT_FILTER;
  const toggle = (value: string) =>
    setTicked(
      ticked.includes(value) ? ticked.filter((each) => each !== value) : [...ticked, value],
    );
  const tickedLabels = options
    .filter(({ value }) => ticked.includes(value))
    .map(({ label }) => label);
  return (
    <fieldset {...frame} aria-describedby={control["aria-describedby"]}>
      <legend>{field.label}</legend>
      {isLong && <FilterBox value={filter} onChange={setFilter} />}
      <div class="checklist">
        {options.map(({ value, label, hint = "" }) => (
          <label key={value} hidden={!matches(`${label} ${hint}`, filter)}>
            <input
              type="checkbox"
              name={field.name}
              value={value}
              checked={ticked.includes(value)}
              onChange={() => toggle(value)}
            />
            <span>
              {label} <span class="muted">{hint}</span>
            </span>
          </label>
        ))}
        {options.length === 0 && <p class="muted">{t("form.noOptions")}</p>}
      </div>
      {isLong && tickedLabels.length > 0 && (
        <p>{t("form.chosen", { names: tickedLabels.join(", ") })}</p>
      )}
      {notes}
    </fieldset>
  );
}
