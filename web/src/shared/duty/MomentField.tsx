import { useState } from "preact/hooks";
import { type FieldProps, useField } from "../forms/fields";
import type { Values } from "../forms/values";
import { instantOf, wallTime } from "./localTime";

/** A date and a time, by the organisation's clocks. */
export function MomentField({ initial, ...field }: FieldProps & { initial: number }) {
  const { frame, control, notes } = useField({ ...field, required: true });
  const [defaultValue] = useState(wallTime(initial));
  return (
    <div {...frame}>
      <label for={control.id}>{field.label}</label>
      <input
        {...control}
        type="datetime-local"
        max="2199-12-31T23:59"
        defaultValue={defaultValue}
      />
      {notes}
    </div>
  );
}

/** A field left alone keeps its instant, even in the hour that comes twice. */
export function instantIn(values: Values, name: string, initial: number): number {
  const wall = values.text(name);
  return wall === wallTime(initial) ? initial : instantOf(wall);
}
