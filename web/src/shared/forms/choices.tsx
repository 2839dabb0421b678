import { useState } from "preact/hooks";
import { type FieldProps, type Option, useField } from "./fields";

export function Tick({ initial = false, ...field }: FieldProps & { initial?: boolean }) {
  const { frame, control, notes } = useField(field);
  const [isTicked, setTicked] = useState(initial);
  return (
    <div {...frame} class="choice">
      <input
        {...control}
        type="checkbox"
        checked={isTicked}
        onChange={() => setTicked(!isTicked)}
      />
      <div>
        <label for={control.id}>{field.label}</label>
        {notes}
      </div>
    </div>
  );
}

interface RadiosProps extends FieldProps {
  options: Option[];
  initial?: string;
  onChange?: (value: string) => void;
}

export function Radios({ options, initial, onChange, ...field }: RadiosProps) {
  const { frame, control, notes } = useField(field);
  const [chosen, setChosen] = useState(initial);
  const choose = (value: string) => {
    setChosen(value);
    onChange?.(value);
  };
  return (
    <fieldset {...frame} aria-describedby={control["aria-describedby"]}>
      <legend>{field.label}</legend>
      <div>
        {options.map(({ value, label, hint }) => (
          <label key={value} class="choice">
            <input
              type="radio"
              name={field.name}
              value={value}
              checked={value === chosen}
              onChange={() => choose(value)}
            />
            <span>
              {label} {hint && <span class="muted">{hint}</span>}
            </span>
          </label>
        ))}
      </div>
      {notes}
    </fieldset>
  );
}
