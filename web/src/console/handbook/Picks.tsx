import { Fault, type Place } from "@shared/forms/editing";
import { FilterBox, matches } from "@shared/ui/FilterBox";
import { useState } from "preact/hooks";

const FITS_WITHOUT_FILTER = 30;

interface Props<T> {
  at: Place<T[]>;
  options: { value: T; label: string; short?: string; hint?: string }[];
  label: string;
  /** What it means that nothing is ticked. */
  none: string;
}

/** Shows what is chosen, and opens into a list to tick. Hundreds are drawn only when opened. */
export function Picks<T extends string>({ at, options, label, none }: Props<T>) {
  const [isOpen, setOpen] = useState(false);
  const [filter, setFilter] = useState("");
  const has = (value: T) => at.value.includes(value);
  const toggle = (value: T) =>
    at.set(has(value) ? at.value.filter((each) => each !== value) : [...at.value, value]);
  const chosen = options.filter(({ value }) => has(value)).map((each) => each.short ?? each.label);
  return (
    <details class="picks" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="unseen">{label}: </span>
        {chosen.join(", ") || <span class="muted">{none}</span>}
      </summary>
      {isOpen && (
        <fieldset aria-label={label}>
          {options.length > FITS_WITHOUT_FILTER && (
            <FilterBox value={filter} onChange={setFilter} />
          )}
          <div class="checklist">
            {options.map(({ value, label, hint }) => (
              <label key={value} hidden={!matches(label, filter)}>
                <input type="checkbox" checked={has(value)} onChange={() => toggle(value)} />
                <span>
                  {label} {hint && <span class="muted">({hint})</span>}
                </span>
              </label>
            ))}
          </div>
        </fieldset>
      )}
      <Fault at={at} />
    </details>
  );
}
