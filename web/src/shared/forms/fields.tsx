import type { ComponentChildren } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { t } from "../text";
import { FormProblem, fieldName } from "./Form";

export interface FieldProps {
  /** The API's name for the field, by which its errors find their place. */
  name: string;
  label: string;
  hint?: string;
  required?: boolean;
}

export interface Option {
  value: string;
  label: string;
  hint?: string;
}

export function useField({ name, label, hint, required }: FieldProps) {
  const id = useId();
  const error = useContext(FormProblem)?.fields.find(({ field }) => fieldName(field) === name);
  return {
    frame: { class: "field", "data-field": name, "data-label": label },
    control: { id, name, required, "aria-invalid": !!error, "aria-describedby": `${id}-notes` },
    notes: (
      <div id={`${id}-notes`}>
        {hint && <p class="muted">{hint}</p>}
        {error && <p class="field-error">{error.message}</p>}
      </div>
    ),
  };
}

type Control = ReturnType<typeof useField>["control"];

function Field(props: FieldProps & { children: (control: Control) => ComponentChildren }) {
  const { frame, control, notes } = useField(props);
  return (
    <div {...frame}>
      <label for={control.id}>{props.label}</label>
      {props.children(control)}
      {notes}
    </div>
  );
}

const telling =
  (listener?: (text: string) => void) => (event: { currentTarget: { value: string } }) =>
    listener?.(event.currentTarget.value);

const optionsOf = (options: Option[]) =>
  options.map(({ value, label }) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

interface TextProps extends FieldProps {
  initial?: string | number | null;
  isSecret?: boolean;
  inputMode?: "numeric" | "tel";
  autocomplete?: string;
  suggestions?: Option[];
  onInput?: (text: string) => void;
}

export function TextField({
  initial,
  isSecret,
  inputMode,
  autocomplete = "off",
  suggestions,
  onInput,
  ...field
}: TextProps) {
  const [defaultValue] = useState(String(initial ?? ""));
  const listId = useId();
  const typing = { defaultValue, inputMode, autocomplete, onInput: telling(onInput) };
  return (
    <Field {...field}>
      {(control) =>
        isSecret ? (
          <input {...control} {...typing} type="password" />
        ) : (
          <>
            <input {...control} {...typing} type="text" list={suggestions && listId} />
            {suggestions && <datalist id={listId}>{optionsOf(suggestions)}</datalist>}
          </>
        )
      }
    </Field>
  );
}

/** A date with a time of day, in no time zone. */
export function TimeField(field: FieldProps) {
  return (
    <Field {...field}>
      {(control) => <input {...control} type="datetime-local" max="9999-12-30T23:59" />}
    </Field>
  );
}

interface TextAreaProps extends FieldProps {
  initial?: string;
  rows?: number;
  onInput?: (text: string) => void;
}

export function TextArea({ initial = "", rows = 3, onInput, ...field }: TextAreaProps) {
  const [defaultValue] = useState(initial);
  return (
    <Field {...field}>
      {(control) => (
        <textarea {...control} rows={rows} defaultValue={defaultValue} onInput={telling(onInput)} />
      )}
    </Field>
  );
}

interface SelectProps extends FieldProps {
  options: Option[];
  initial?: string;
  onChange?: (value: string) => void;
}

export function Select({ options, initial = "", onChange, ...field }: SelectProps) {
  const [value, setValue] = useState(initial);
  const choose = (chosen: string) => {
    setValue(chosen);
    onChange?.(chosen);
  };
  return (
    <Field {...field}>
      {(control) => (
        <select {...control} value={value} onChange={(event) => choose(event.currentTarget.value)}>
          {!value && <option value="">{t("form.choose")}</option>}
          {optionsOf(options)}
        </select>
      )}
    </Field>
  );
}
