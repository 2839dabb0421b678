import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { type Key, t } from "../text";
import { Icon, type IconName } from "./Icon";

interface ButtonProps {
  look?: "main" | "urgent" | "urgent huge" | "quiet";
  icon?: IconName;
  onClick(): unknown;
  children: ComponentChildren;
}

export const Button = ({ look, icon, onClick, children }: ButtonProps) => (
  <button type="button" class={`button ${look ?? ""}`} onClick={() => onClick()}>
    {icon && <Icon name={icon} />}
    <span>{children}</span>
  </button>
);

interface FieldProps {
  label: Key;
  name?: string;
  type?: "tel" | "password";
  rows?: number;
  value?: string;
  autocomplete?: string;
  minLength?: number;
  maxLength: number;
  required?: boolean;
  onText?(text: string): void;
}

export function Field({ label, type, rows, onText, ...rest }: FieldProps) {
  const id = useId();
  const onInput = (event: Event) => onText?.((event.target as HTMLInputElement).value);
  const common = { id, onInput, ...rest };
  return (
    <div class="field">
      <label for={id}>{t(label)}</label>
      {rows ? (
        <textarea rows={rows} {...common} />
      ) : (
        <input type={(type ?? "text") as "text"} {...common} />
      )}
    </div>
  );
}

interface ChoicesProps<T> {
  legend: Key;
  all: readonly T[];
  chosen: T[];
  name(choice: T): string;
  onChange(chosen: T[]): void;
}

export function Choices<T extends string>({
  legend,
  all,
  chosen,
  name,
  onChange,
}: ChoicesProps<T>) {
  const toggle = (choice: T) => all.filter((each) => chosen.includes(each) !== (each === choice));
  return (
    <fieldset class="choices">
      <legend>{t(legend)}</legend>
      {all.map((choice) => (
        <label key={choice}>
          <input
            type="checkbox"
            checked={chosen.includes(choice)}
            onChange={() => onChange(toggle(choice))}
          />
          {name(choice)}
        </label>
      ))}
    </fieldset>
  );
}
