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

interface TextProps extends FieldProps {
  initial?: string | number | null;
  isSecret?: boolean;
  inputMode?: "numeric" | "tel";
  autocomplete?: string;
}

export function TextField({
  initial,
  isSecret,
  inputMode,
  autocomplete = "off",
  ...field
}: TextProps) {
  const [defaultValue] = useState(String(initial ?? ""));
  const typing = { defaultValue, inputMode, autocomplete };
  return (
    <Field {...field}>
      {(control) =>
        isSecret ? (
          <input {...control} {...typing} type="password" />
        ) : (
          <input {...control} {...typing} type="text" />
        )
      }
    </Field>
  );
}

export function TextArea({ initial = "", ...field }: FieldProps & { initial?: string }) {
  const [defaultValue] = useState(initial);
  return (
    <Field {...field}>
      {(control) => <textarea {...control} rows={3} defaultValue={defaultValue} />}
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
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
